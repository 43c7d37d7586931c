import { withLimits } from '../../../core/faces/basics.js';
import type { Finding } from '../../../core/faces/messages.js';
import { runRules, type Outcome, type Pipeline, type Settings } from '../../../core/faces/runtime.js';
import type { Framework, HttpRequest } from '../framework.js';
import type { AppSettings } from '../plan/app-settings.js';
import type { MethodPlan, PartPlan } from '../plan/route-plan.js';
import { serverError } from '../problem/errors.js';
import { Refusal } from '../problem/rejection.js';
import { isEmptyForm, isForm } from '../read/form.js';
import { isTextBody } from '../read/media-type.js';
import type { PartReading } from '../read/parsed-parts.js';
import { readPart } from '../read/part.js';
import { commit } from './commit.js';
import { contextOf } from './context.js';

/** Undefined lets the request in. It is a promise only for an upload, an async rule or an async `context`. */
export type Verdict = Refusal | undefined | Promise<Refusal | undefined>;

/** Validates a request's parts, and on success leaves the parsed values on it. `body` is what `readBody` gave. */
export function validateParts<Request extends HttpRequest>(
  framework: Framework<Request, never>,
  request: Request,
  plan: MethodPlan,
  app: AppSettings,
  body: unknown,
): Verdict {
  if (body instanceof Refusal) return body;
  const readings: PartReading[] = [];
  let failed = false;
  let hasRules = false;
  for (const part of plan.parts) {
    const pipeline =
      part === plan.body && !isTextBody(request.headers['content-type']) ? part.json : part.text;
    const reading = parsePart(part, pipeline, readPart(framework, request, part, body), app.parse);
    readings.push(reading);
    failed ||= reading.outcome.findings !== undefined;
    hasRules ||= pipeline.hasRules;
  }
  if (failed) return refusalOf(readings, readings.map(findingsOf));
  if (hasRules) return judgeRules(framework, request, readings, app);
  commit(framework, request, readings);
  return undefined;
}

/** Takes one part through every stage but the rules. */
function parsePart({ part }: PartPlan, pipeline: Pipeline, sent: unknown, shared: Settings): PartReading {
  const source = pipeline.optional && part !== 'body' && isEmptyForm(sent) ? undefined : sent;
  const settings = pipeline.limits
    ? { ...shared, limits: withLimits(shared.limits, pipeline.limits) }
    : shared;
  let outcome: Outcome;
  try {
    outcome = pipeline.read(source, settings);
  } catch (error) {
    throw serverError(error);
  }
  return { part, source, pipeline, settings, outcome, result: undefined };
}

function findingsOf({ outcome }: PartReading): Finding[] {
  return outcome.findings ?? [];
}

function refusalOf(readings: readonly PartReading[], findings: readonly Finding[][]): Refusal | undefined {
  const faults = readings.flatMap(({ part }, index) =>
    (findings[index] ?? []).map((finding) => ({ part, finding })),
  );
  if (faults.length === 0) return undefined;
  const limits = readings.map(({ settings }, index) =>
    findings[index]?.length ? settings.limits.maxIssues : 0,
  );
  return new Refusal(faults.slice(0, Math.max(...limits)));
}

function judgeRules<Request extends HttpRequest>(
  framework: Framework<Request, never>,
  request: Request,
  readings: readonly PartReading[],
  app: AppSettings,
): Verdict {
  const conclude = (findings: Finding[][]): Refusal | undefined => {
    const refusal = refusalOf(readings, findings);
    if (refusal === undefined) commit(framework, request, readings);
    return refusal;
  };
  const run = (extra: unknown): Verdict => {
    const outcomes = readings.map(({ outcome }) => outcome);
    const { limits, container } =
      readings.findLast(({ pipeline }) => pipeline.hasRules)?.settings ?? app.parse;
    const context = contextOf(request, readings, extra);
    let findings: ReturnType<typeof runRules>;
    try {
      findings = runRules(outcomes, { limits, context, container });
    } catch (error) {
      throw serverError(error);
    }
    if (Array.isArray(findings)) return conclude(findings);
    return findings.then(conclude, (error: unknown) => Promise.reject(serverError(error)));
  };
  // The option was typed with this framework's request when `demarc()` took it.
  const extra = app.context?.(request as never);
  return isForm(extra) && typeof extra.then === 'function' ? Promise.resolve(extra).then(run) : run(extra);
}
