import { withLimits } from '../../../core/faces/basics.js';
import type { RawIssue } from '../../../core/faces/messages.js';
import { runRules, type PipelineResult, type Pipeline, type Settings } from '../../../core/faces/runtime.js';
import type { Exchange } from '../exchange.js';
import type { MethodPlan, PartPlan } from '../plan/route-plan.js';
import { serverError } from '../problem/errors.js';
import { Rejection } from '../problem/rejection.js';
import { isEmptyForm } from '../read/form.js';
import { isTextBody } from '../read/media-type.js';
import type { ParsedPart } from '../read/parsed-parts.js';
import { readPart } from '../read/part.js';
import { commit } from './commit.js';
import { askContext, contextOf } from './context.js';

/** Undefined lets the request in. It is a promise only for an upload, an async rule or an async `context`. */
export type Admission = Rejection | undefined | Promise<Rejection | undefined>;

/**
 * Validates a request's parts, and on success leaves the parsed values on it. `body` is what `readBody` gave.
 * `sendsChoice` says that the response will need the context.
 */
export function validateParts(
  exchange: Exchange,
  plan: MethodPlan,
  body: unknown,
  sendsChoice: boolean,
): Admission {
  if (body instanceof Rejection) return body;
  if (!plan.needsContext) return parseParts(exchange, plan, body, sendsChoice);
  const asking = askContext(exchange.request, exchange.app);
  return asking
    ? asking.then(() => parseParts(exchange, plan, body, false))
    : parseParts(exchange, plan, body, false);
}

function parseParts(exchange: Exchange, plan: MethodPlan, body: unknown, sendsChoice: boolean): Admission {
  const { framework, request, app } = exchange;
  const parsedParts: ParsedPart[] = [];
  let failed = false;
  let hasRules = false;
  for (const part of plan.parts) {
    const pipeline =
      part === plan.body && !isTextBody(request.headers['content-type']) ? part.json : part.text;
    // A `choose` reads the parts before it, and must be able to trust them.
    if (pipeline.needsContext && failed) continue;
    const settings = pipeline.needsContext
      ? { ...app.parse, context: contextOf(request, parsedParts) }
      : app.parse;
    const parsedPart = parsePart(part, pipeline, readPart(framework, request, part, body), settings);
    parsedParts.push(parsedPart);
    failed ||= parsedPart.parsed.issues !== undefined;
    hasRules ||= pipeline.hasRules;
  }
  if (failed) return rejectionOf(parsedParts, parsedParts.map(rawIssuesOf));
  const asking = (hasRules || sendsChoice) && !plan.needsContext ? askContext(request, app) : undefined;
  return asking
    ? asking.then(() => finish(exchange, parsedParts, hasRules))
    : finish(exchange, parsedParts, hasRules);
}

function finish(exchange: Exchange, parsedParts: readonly ParsedPart[], hasRules: boolean): Admission {
  if (hasRules) return applyRules(exchange, parsedParts);
  commit(exchange.framework, exchange.request, parsedParts);
  return undefined;
}

/** Takes one part through every stage but the rules. */
function parsePart({ part }: PartPlan, pipeline: Pipeline, sent: unknown, shared: Settings): ParsedPart {
  const source = pipeline.optional && part !== 'body' && isEmptyForm(sent) ? undefined : sent;
  const settings = pipeline.limits
    ? { ...shared, limits: withLimits(shared.limits, pipeline.limits) }
    : shared;
  let parsed: PipelineResult;
  try {
    parsed = pipeline.read(source, settings);
  } catch (error) {
    throw serverError(error);
  }
  return { part, source, pipeline, settings, parsed, result: undefined };
}

function rawIssuesOf({ parsed }: ParsedPart): RawIssue[] {
  return parsed.issues ?? [];
}

function rejectionOf(
  parsedParts: readonly ParsedPart[],
  issues: readonly RawIssue[][],
): Rejection | undefined {
  const located = parsedParts.flatMap(({ part }, index) =>
    (issues[index] ?? []).map((issue) => ({ part, issue })),
  );
  if (located.length === 0) return undefined;
  const limits = parsedParts.map(({ settings }, index) =>
    issues[index]?.length ? settings.limits.maxIssues : 0,
  );
  return new Rejection(located.slice(0, Math.max(...limits)));
}

function applyRules({ framework, request, app }: Exchange, parsedParts: readonly ParsedPart[]): Admission {
  const conclude = (issues: RawIssue[][]): Rejection | undefined => {
    const rejection = rejectionOf(parsedParts, issues);
    if (rejection === undefined) commit(framework, request, parsedParts);
    return rejection;
  };
  const results = parsedParts.map(({ parsed }) => parsed);
  const { limits, container } =
    parsedParts.findLast(({ pipeline }) => pipeline.hasRules)?.settings ?? app.parse;
  const context = contextOf(request, parsedParts);
  let issues: ReturnType<typeof runRules>;
  try {
    issues = runRules(results, { limits, context, container });
  } catch (error) {
    throw serverError(error);
  }
  if (Array.isArray(issues)) return conclude(issues);
  return issues.then(conclude, (error: unknown) => Promise.reject(serverError(error)));
}
