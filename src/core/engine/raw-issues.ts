import type { ErrorObject } from 'ajv/dist/core.js';
import { isEqual } from '../base/equality.js';
import { perObject } from '../base/memo.js';
import { isObject, readKey } from '../base/objects.js';
import type { RawIssue } from '../messages/issue.js';
import { en } from '../messages/locales/en.js';
import type { Layout, ObjectLayout } from '../schema/layout.js';
import { layoutOfExtra } from '../schema/layout-graph.js';
import type { ResolvedField } from '../schema/node.js';
import { layoutUnder } from './conditions.js';
import type { DispatchedUnion } from './keywords/unions.js';

/** A place in the input, with what the view says about it. */
interface Place {
  readonly path: (string | number)[];
  value: unknown;
  layout: Layout | undefined;
  /** The nearest field whose schema covers it. */
  field: ResolvedField | undefined;
}

/** Names a more specific message than the code's own. */
export type Refine = (code: string, place: Place) => string | undefined;

/** Turns Ajv's errors into raw issues that point at the offending key. */
export function rawIssuesOf(
  errors: readonly ErrorObject[],
  root: { value: unknown; layout: Layout },
  maxIssues: number,
  refine?: Refine,
): RawIssue[] {
  const issues: RawIssue[] = [];
  for (const error of errors) {
    // These only repeat another error.
    if (error.keyword === 'if' || error.propertyName !== undefined) continue;
    const place: Place = { path: [], value: root.value, layout: root.layout, field: undefined };
    follow(place, error.instancePath);
    const { code, params, variant } = interpret(error, place);
    const message = place.field?.message;
    const issue: RawIssue = {
      path: place.path,
      code,
      params,
      variant: variant ?? refine?.(code, place),
      custom:
        typeof message === 'object' ? (Object.hasOwn(message, code) ? message[code] : undefined) : message,
      // A keyword of the user's own Ajv keeps the wording that it came with.
      fallback: error.message && !(code in en) ? ({ property }) => `${property} ${error.message}` : undefined,
      owner: place.field?.owner,
    };
    const last = issues.at(-1);
    if (last?.code === code && isEqual(last.path, issue.path) && isEqual(last.params, params)) continue;
    if (issues.push(issue) === maxIssues) break;
  }
  return issues;
}

function follow(place: Place, pointer: string): void {
  for (let start = 1; start <= pointer.length;) {
    const slash = pointer.indexOf('/', start);
    const end = slash < 0 ? pointer.length : slash;
    const token = pointer.slice(start, end);
    descend(place, token.includes('~') ? token.replaceAll('~1', '/').replaceAll('~0', '~') : token);
    start = end + 1;
  }
}

const slotsByKey = perObject((object: ObjectLayout) => new Map(object.slots.map((slot) => [slot.key, slot])));

function descend(place: Place, key: string): void {
  const { value } = place;
  let { layout } = place;
  while (layout?.union) {
    const { union } = layout;
    layout = union.conditions
      ? layoutUnder(union.conditions, value)
      : union.branches[union.dispatch?.pick(value) ?? -1];
  }
  if (Array.isArray(value)) {
    const index = Number(key);
    place.path.push(index);
    place.value = value[index];
    place.layout = layout?.array?.prefix[index] ?? layout?.array?.rest;
    return;
  }
  const object = layout?.object;
  const slot = object && slotsByKey(object).get(key);
  // A slice of the pointer is slow to look up, unlike the declared name that equals it.
  const name = slot?.key ?? key;
  place.path.push(name);
  place.value = isObject(value) ? readKey(value, name) : undefined;
  place.layout = slot?.layout ?? (object && layoutOfExtra(object, key));
  if (object?.models.length) place.field = slot?.field;
}

type Interpretation = Pick<RawIssue, 'code' | 'params' | 'variant'>;

function interpret({ keyword, params }: ErrorObject, place: Place): Interpretation {
  const at = (key: string, code: string, kept: RawIssue['params'] = {}): Interpretation => {
    descend(place, key);
    return { code, params: kept };
  };
  switch (keyword) {
    case 'required':
      return at(params.missingProperty, keyword, params);
    case 'dependencies':
    case 'dependentRequired':
      return at(params.missingProperty, keyword, {
        missingProperty: params.missingProperty,
        given: params.property,
      });
    case 'additionalProperties':
    case 'unevaluatedProperties':
      return at(params.additionalProperty ?? params.unevaluatedProperty, keyword);
    case 'propertyNames':
      return at(params.propertyName, keyword);
    case '$never':
      return { code: params.code, params: {} };
    case 'false schema':
      return { code: 'not', params: {} };
    case '$dispatch':
      return noBranch(params.union, place);
    case 'anyOf':
    case 'oneOf':
      return { code: keyword, params: {}, variant: params.matches > 1 ? 'oneOf.several' : undefined };
    case 'contains':
      return {
        code: keyword,
        params,
        variant: params.maxContains === undefined ? undefined : 'contains.range',
      };
    default:
      return { code: keyword, params };
  }
}

function noBranch({ dispatch, declared }: DispatchedUnion, place: Place): Interpretation {
  const { key, tags, types, keyword } = dispatch;
  if (key === undefined || !isObject(place.value)) {
    return { code: 'type', params: { type: types.length === 1 ? types[0] : [...types] } };
  }
  descend(place, key);
  return {
    code: declared ? 'discriminator' : keyword,
    params: { allowedValues: tags?.flat() },
    variant: 'enum',
  };
}
