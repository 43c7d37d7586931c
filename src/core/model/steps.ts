import type { Container } from '../base/container.js';
import type { JsonSchema } from '../base/json-schema.js';
import type { Message, Path } from '../messages/issue.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- a decorator cannot know the types of its class or route */

/** What a rule knows besides the value. */
export interface RuleInfo {
  /** The object that holds the value. For a rule on a class, the value itself. */
  readonly object: any;
  /** The whole parsed input. */
  readonly root: any;
  /** The keys and indices that lead from `root` to the value. */
  readonly path: Path;
  /** The group that is being read. */
  readonly group: string;
  /** The parse option. In a route: `{ params, query, headers, cookies, body, caller, request }` and the app's own. */
  readonly context: any;
}

/** One issue that a rule reports. What it leaves out comes from the rule. */
export interface RuleReport {
  /** Property names and indices, from the value that the rule was given. */
  path?: Path;
  /** The issue's code. */
  code?: string;
  /** A template, a catalog key or a function. */
  message?: Message;
  /** The issue's params, which messages can mention. */
  params?: Record<string, unknown>;
}

/** For rules that need a service, or that have more to say than yes or no. */
export interface RuleTools {
  /** The parse option, or the app's container. */
  readonly container: Container | undefined;
  /** The property that the rule stands on. Undefined on a class. */
  readonly property: string | undefined;
  /** Fails the rule with this issue in place of its usual one. May be called several times. */
  report(issue?: RuleReport): void;
}

/** Says whether a value is acceptable. */
export type RuleFunction = (value: any, info: RuleInfo, tools: RuleTools) => boolean | PromiseLike<boolean>;

/** A rule as a class, so that a container can give it services. */
export type RuleClass = new (...args: any[]) => { validate: RuleFunction };

/** What a sanitizer knows besides the value. */
export interface SanitizerInfo {
  /** The object that holds the value. When parsing, that is the input, not yet validated. */
  readonly object: any;
  /** The group that is being read. */
  readonly group: string;
  /** The parse option. */
  readonly context: any;
}

/** Returns the cleaned value. */
export type SanitizerFunction = (value: any, info: SanitizerInfo) => unknown;

/** A sanitizer as a class, so that a container can give it services. */
export type SanitizerClass = new (...args: any[]) => { sanitize: SanitizerFunction };

/** When a sanitizer runs. */
export interface SanitizerOptions {
  /** All groups when omitted. */
  groups?: readonly string[];
  /** Apply to the items of an array or Set, or the values of a Map or record. */
  each?: boolean;
}

/** When a rule runs, and what its issue says. */
export interface RuleOptions extends SanitizerOptions {
  /** The issue's code. */
  code?: string;
  /** A template, a catalog key or a function. It may also mention `value` and `object`. */
  message?: Message;
  /** The HTTP status, used when all of a request's issues agree on it. */
  status?: number;
  /** The rule is skipped where this returns false. */
  when?: (value: any, info: RuleInfo) => boolean;
  /** Keywords that document the rule in schemas. They are not checked. */
  schema?: JsonSchema;
  /** On a class: the property, or the path of properties, that gets the issue. */
  path?: string | Path;
  /** The fields that the rule reads. A derived view that lacks one leaves the rule out. */
  reads?: readonly string[];
}

/** A sanitizer, as recorded. */
export interface Sanitizer extends SanitizerOptions {
  readonly run: (value: unknown, info: SanitizerInfo, container: Container | undefined) => unknown;
  /** Run on null too, and on an absent key wherever defaults are filled. */
  readonly runsOnAbsent?: boolean | undefined;
}

/** A rule, as recorded. */
export interface Rule extends Omit<RuleOptions, 'message' | 'reads'> {
  readonly code: string;
  readonly run: RuleFunction;
  readonly async: boolean;
  readonly params?: Record<string, unknown> | undefined;
  readonly runsOnAbsent?: boolean | undefined;
  readonly reads?: readonly string[] | undefined;
  /** Wording that wins over a catalog's entry for the code. */
  readonly custom?: Message | undefined;
  /** Wording for when no catalog has the code. */
  readonly fallback?: Message | undefined;
}
