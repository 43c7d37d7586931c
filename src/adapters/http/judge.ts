import type { Finding } from '../../core/faces/messages.js';
import { runRules } from '../../core/faces/runtime.js';
import type { AppSettings } from './app-settings.js';
import { checkConsumes, multipartBody, parsedBody } from './body.js';
import { isForm } from './form.js';
import type { Framework, HttpRequest } from './framework.js';
import { kindOf } from './media-type.js';
import {
  commit,
  earlierReadings,
  merged,
  readPart,
  resultOf,
  serverError,
  type PartReading,
} from './readings.js';
import { Refusal } from './refusal.js';
import type { MethodPlan } from './route-plan.js';

/** Undefined lets the request in. It is a promise only for an upload, an async rule or an async `context`. */
export type Verdict = Refusal | undefined | Promise<Refusal | undefined>;

/** Validates a request, and on success leaves the parsed values on it. */
export function judge<Request extends HttpRequest>(
  framework: Framework<Request, never>,
  request: Request,
  plan: MethodPlan,
  app: AppSettings,
): Verdict {
  const refusal = checkConsumes(request, plan);
  if (refusal !== undefined) return refusal;
  if (plan.body === undefined) return judgeParts(framework, request, plan, app, undefined, false);

  const kind = kindOf(request.headers['content-type']);
  const text = kind === 'form' || kind === 'multipart';
  if (earlierReadings(request, 'body').length > 0)
    return judgeParts(framework, request, plan, app, undefined, text);
  if (kind === 'multipart') {
    return multipartBody(framework, request, plan, plan.body).then((body) => {
      return judgeParts(framework, request, plan, app, body, text);
    });
  }
  return judgeParts(framework, request, plan, app, parsedBody(framework, request, plan, kind), text);
}

function judgeParts<Request extends HttpRequest>(
  framework: Framework<Request, never>,
  request: Request,
  plan: MethodPlan,
  app: AppSettings,
  body: unknown,
  bodyIsText: boolean,
): Verdict {
  if (body instanceof Refusal) return body;
  const readings: PartReading[] = [];
  let failed = false;
  let hasRules = false;
  for (const part of plan.parts) {
    const pipeline = part === plan.body && !bodyIsText ? part.json : part.text;
    const reading = readPart(framework, request, part, pipeline, body, app.parse);
    readings.push(reading);
    failed ||= reading.outcome.findings !== undefined;
    hasRules ||= pipeline.hasRules;
  }
  if (failed) return refusalOf(readings, readings.map(findingsOf));
  if (hasRules) return judgeRules(framework, request, readings, app);
  commit(framework, request, readings);
  return undefined;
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

function contextOf(request: HttpRequest, readings: readonly PartReading[], extra: unknown): object {
  const { params, headers, cookies, body, valid } = request;
  const context: Record<string, unknown> = {
    ...(isForm(extra) ? extra : undefined),
    params,
    // Express 5 parses the query on each read.
    query: readings.some(({ part }) => part === 'query') ? undefined : request.query,
    headers: valid?.headers ? merged(headers, valid.headers) : headers,
    cookies: valid?.cookies ? merged(cookies, valid.cookies) : cookies,
    body,
    request,
  };
  for (const reading of readings) {
    const { part, outcome } = reading;
    const leftAlone = part === 'headers' || part === 'cookies';
    context[part] = leftAlone ? merged(context[part], outcome.data) : resultOf(request, reading);
  }
  return context;
}
