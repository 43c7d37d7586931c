import { perObject } from '../base/memo.js';
import type { ModelClass } from '../base/model-class.js';
import { ValidationError } from '../messages/validation-error.js';
import type { GroupsOf, Shape } from '../model/types/shape.js';
import type { ParseResult, View } from '../model/types/view.js';
import type { Unparsed } from '../model/types/wire.js';
import { toSpec } from './derive.js';
import { Parser } from './parser.js';
import { isView, view } from './view.js';

const parsers = perObject((subject: View) => new Parser(toSpec(subject), { from: 'as-is' }));

function parseAsIs(
  input: unknown,
  target: ModelClass<unknown> | View,
  group?: string | readonly string[],
): ParseResult<unknown> {
  return parsers(isView(target) ? target : view(target, group)).sync(input);
}

/** Whether a value is valid as it is: no sanitizer runs, no default is filled and no key is dropped. */
export function isValid<T, const G extends GroupsOf<T> = 'default'>(
  input: unknown,
  target: ModelClass<T>,
  group?: G,
): input is Unparsed<Shape<T, G>>;
/** Whether a value is valid for a view as it is: nothing is cleaned, filled or dropped. */
export function isValid<T>(input: unknown, view: View<T>): input is Unparsed<T>;
export function isValid(
  input: unknown,
  target: ModelClass<unknown> | View,
  group?: string | readonly string[],
): boolean {
  return parseAsIs(input, target, group).success;
}

/** Throws a `ValidationError` unless a value is valid as it is. */
export function assertValid<T, const G extends GroupsOf<T> = 'default'>(
  input: unknown,
  target: ModelClass<T>,
  group?: G,
): asserts input is Unparsed<Shape<T, G>>;
/** Throws a `ValidationError` unless a value is valid for a view as it is. */
export function assertValid<T>(input: unknown, view: View<T>): asserts input is Unparsed<T>;
export function assertValid(
  input: unknown,
  target: ModelClass<unknown> | View,
  group?: string | readonly string[],
): void {
  const { issues } = parseAsIs(input, target, group);
  if (issues) throw new ValidationError(issues);
}
