import { checkChoice, checkOptionNames, DEFAULT_LIMITS, withLimits } from '../../../core/faces/basics.js';
import type { Settings } from '../../../core/faces/runtime.js';
import { problemTypesOf, type ProblemType } from '../../../openapi/problem-type.js';
import { planFormat, type FormatPlan } from '../problem/error-format.js';
import { Languages } from '../problem/languages.js';
import { needContext } from '../problem/problem-body.js';
import { ResponseTable } from '../respond/responses.js';
import type { AppOptions } from './app-options.js';
import { badOption } from './bad-option.js';

/** The options of one app, checked and with every default filled in. */
export interface AppSettings {
  /** As they were given, for tools that describe the app. */
  readonly options: AppOptions;
  /** For every stage that needs no request. */
  readonly parse: Settings;
  readonly context: ((request: never) => unknown) | undefined;
  readonly status: number;
  readonly forward: boolean;
  readonly catchAll: boolean;
  readonly languages: Languages | undefined;
  readonly responses: ResponseTable | undefined;
  readonly checkResponses: boolean;
  readonly problems: readonly ProblemType[];
  readonly errorFormat: FormatPlan | undefined;
  /** Whether a `choose` is in anything that every route can send. */
  readonly needsContext: boolean;
}

/** The keys of {@link AppOptions}. */
export const APP_OPTIONS: readonly (keyof AppOptions)[] = [
  'openapi',
  'locales',
  'defaultLocale',
  'container',
  'context',
  'status',
  'limits',
  'responses',
  'errors',
  'errorFormat',
  'catchAll',
  'checkResponses',
  'onError',
];

/** Checks the argument of `demarc()`. */
export function settingsFrom(options: AppOptions): AppSettings {
  checkOptionNames('demarc()', options, APP_OPTIONS);
  const { status = 400, onError = 'respond', container, context, locales, defaultLocale } = options;
  if (!Number.isInteger(status) || status < 400 || status > 499) {
    throw badOption('The status option of demarc() must be from 400 to 499, such as 422.');
  }
  checkChoice('The onError option of demarc()', onError, ['respond', 'forward']);
  const { catchAll = false } = options;
  if (typeof catchAll !== 'boolean')
    throw badOption('The catchAll option of demarc() must be true or false.');
  if (catchAll && onError === 'forward')
    throw badOption("With catchAll demarc handles every error, and with onError: 'forward' none. Keep one.");
  if (context !== undefined && typeof context !== 'function') {
    throw badOption(
      'The context option of demarc() must be a function, such as (request) => ({ user: request.user }).',
    );
  }
  if (container !== undefined && typeof container?.get !== 'function') {
    throw badOption('The container option of demarc() must have a get(Class) method.');
  }
  const worded = locales !== undefined || defaultLocale !== undefined;
  const responses = options.responses && ResponseTable.from(options.responses);
  const problems = problemTypesOf(options.errors);
  const errorFormat = options.errorFormat && planFormat(options.errorFormat);
  return {
    options,
    parse: { limits: withLimits(DEFAULT_LIMITS, options.limits), context: undefined, container },
    context,
    status,
    forward: onError === 'forward',
    catchAll,
    languages: worded ? new Languages(locales ?? {}, defaultLocale ?? 'en') : undefined,
    responses,
    checkResponses: options.checkResponses === true,
    problems,
    errorFormat,
    needsContext:
      Boolean(responses?.needsContext || errorFormat?.filter.needsContext) || needContext(problems),
  };
}

/** The settings of an app that has no `demarc()`. */
export const DEFAULT_SETTINGS: AppSettings = settingsFrom({});
