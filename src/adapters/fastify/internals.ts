// All that demarc reads of Fastify's private state. Fastify has no public way to any of it.

import type { FastifyInstance, FastifyReply } from 'fastify';
import { remember } from '../../core/faces/basics.js';
import { DemarcError } from '../../core/index.js';
import { isForm } from '../http/read/form.js';
import type { QueryParser } from '../http/read/query.js';

const HOOKS = 'fastify.hooks';
const OPTIONS = 'fastify.options';
const ERROR_FLAG = 'fastify.reply.isError';

/** What goes wrong without each. */
const LOSSES = {
  [HOOKS]:
    'Documents may lack a validate() that was given to addHook, or that a tracing plugin wraps, and its guards may run only after the body is read.',
  [OPTIONS]:
    "If the app has a querystringParser of its own, validate() gets that parser's result, not the query as it was sent.",
  [ERROR_FLAG]: 'A plain object that a handler throws is taken for its response, and filtered.',
};

interface ParserOptions {
  querystringParser?: QueryParser;
  routerOptions?: ParserOptions;
}

/** By server, which an app shares with the instances of all its plugins. */
const reported = new WeakMap<object, Set<string>>();

/** The symbol that was last found under each description. */
const found = new Map<string, symbol>();

/** Each copy of Fastify has its own symbols, so one is known by its description. */
function symbolOf(holder: object | null, name: string): symbol | undefined {
  if (holder === null) return undefined;
  const known = found.get(name);
  if (known !== undefined && known in holder) return known;
  const own = Object.getOwnPropertySymbols(holder).find(({ description }) => description === name);
  if (own !== undefined) found.set(name, own);
  return own ?? symbolOf(Object.getPrototypeOf(holder), name);
}

/** The symbol of a private member. Its absence is reported, once for each app. */
function privateKey(
  holder: object,
  name: keyof typeof LOSSES,
  instance: FastifyInstance,
): symbol | undefined {
  const key = symbolOf(holder, name);
  if (key === undefined) reportLoss(name, instance);
  return key;
}

function privateMember(
  instance: FastifyInstance,
  name: keyof typeof LOSSES,
): Record<string, unknown> | undefined {
  const key = privateKey(instance, name, instance);
  const member: unknown = key && Reflect.get(instance, key);
  if (isForm(member)) return member;
  reportLoss(name, instance);
  return undefined;
}

function reportLoss(name: keyof typeof LOSSES, { server, version, log }: FastifyInstance): void {
  const names = remember(reported, server, () => new Set());
  if (names.has(name)) return;
  names.add(name);
  const error = new DemarcError(
    'DEMARC_FRAMEWORK_CHANGED',
    `Fastify ${version} does not have "${name}" as demarc knows it. ${LOSSES[name]} Update demarc, or go back to an earlier Fastify.`,
  );
  log.error({ err: error }, error.message);
  // The app may have no log, or one that nobody reads at start-up.
  process.emitWarning(error);
}

/** Reads at start-up what can be read then, so that a change in Fastify is reported at once. */
export function checkInternals(instance: FastifyInstance): void {
  hooksOf(instance, 'onRoute');
  queryParserOf(instance);
  const reply = sampleReply(instance);
  if (reply !== undefined) privateKey(reply, ERROR_FLAG, instance);
}

/** Only a reply has the error flag. Without a sample, the first real one is the check. */
function sampleReply(instance: FastifyInstance): object | undefined {
  try {
    return Reflect.construct(Reflect.get(instance, symbolOf(instance, 'fastify.Reply') ?? ''), []);
  } catch {
    return undefined;
  }
}

/** The very list in which an instance keeps what `addHook` has added. `onRoute` does not show those. */
export function hooksOf(instance: FastifyInstance, stage: string): unknown[] | undefined {
  const hooks = privateMember(instance, HOOKS)?.[stage];
  if (Array.isArray(hooks)) return hooks;
  reportLoss(HOOKS, instance);
  return undefined;
}

const parsers = new WeakMap<FastifyInstance, QueryParser | null>();

/** The app's own query parser, or null if it has Fastify's. `initialConfig` leaves functions out. */
export function queryParserOf(instance: FastifyInstance): QueryParser | null {
  const known = parsers.get(instance);
  if (known !== undefined) return known;
  const options: ParserOptions | undefined = privateMember(instance, OPTIONS);
  const parser = options?.routerOptions?.querystringParser ?? options?.querystringParser ?? null;
  parsers.set(instance, parser);
  return parser;
}

const errorFlags = new WeakMap<FastifyInstance, symbol>();

/**
 * A thrown plain object reaches `send` while the status is still 200, and only a flag tells it from a response.
 * Without the flag such an object is filtered: never the reverse.
 */
export function isThrown(reply: FastifyReply): boolean {
  const { server } = reply;
  const flag = remember(errorFlags, server, () => privateKey(reply, ERROR_FLAG, server) ?? Symbol());
  return Reflect.get(reply, flag) === true;
}
