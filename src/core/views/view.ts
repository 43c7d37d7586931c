import { checkOptionNames } from '../base/check-options.js';
import { DemarcError } from '../base/demarc-error.js';
import { once, perObject, remember } from '../base/memo.js';
import type { ModelClass } from '../base/model-class.js';
import { copyDeep, isObject } from '../base/objects.js';
import { ValidationError } from '../messages/validation-error.js';
import type { Defaults } from '../model/types/defaults.js';
import type { GroupsOf, Shape } from '../model/types/shape.js';
import type { StandardResult } from '../model/types/standard-schema.js';
import type { DataOf, ParseResult, View, ViewLike } from '../model/types/view.js';
import type { UnionOptions, ViewOptions } from '../model/types/view-options.js';
import { keyOf, SPEC, specOf, type ViewSpec } from '../schema/resolve/view-spec.js';
import { checkedOptions, classSpec, overriddenSpec, partialSpec, toSpec, VIEW_OPTIONS } from './derive.js';
import { Parser } from './parser.js';
import { projectorOfSpec } from './plans.js';
import { schemaOfSpec } from './schema.js';

/** One class in one group, or in several: the fields of all, and every constraint. */
export function view<T, const G extends GroupsOf<T> = 'default'>(
  target: ModelClass<T>,
  group?: G,
  options?: ViewOptions,
): View<Shape<T, G>> & Defaults<T, G> {
  // The usual call is one look-up, so a handler may make its view on every request.
  const isSimple = typeof target === 'function' && options === undefined && typeof group !== 'object';
  const make = (): View => viewOf(classSpec(target, group, options));
  return (isSimple ? remember(simpleViews(target), group, make) : make()) as View<Shape<T, G>> &
    Defaults<T, G>; // Types exist only here.
}

/** A view that accepts any one of several. With a `discriminator`, that field says which. */
export function union<const V extends readonly ViewLike[]>(
  views: V,
  options: UnionOptions = {},
): View<DataOf<V[number]>> {
  if (!Array.isArray(views) || views.length === 0) {
    throw new DemarcError(
      'DEMARC_BAD_OPTION',
      'union() needs a list of views, as in union([view(Cat), view(Dog)]).',
    );
  }
  checkOptionNames('union()', options, [...VIEW_OPTIONS, 'discriminator']);
  const { discriminator, ...rest } = options;
  const spec: ViewSpec = {
    kind: 'union',
    members: views.map(toSpec),
    discriminator,
    options: checkedOptions('union()', rest),
  };
  return viewOf(spec) as View<DataOf<V[number]>>; // Types exist only here.
}

export function isView(value: unknown): value is View {
  return specOf(value) !== undefined;
}

export function toView(viewOrClass: ViewLike): View {
  return isView(viewOrClass) ? viewOrClass : view(viewOrClass);
}

const simpleViews = perObject<object, Map<unknown, View>>(() => new Map());
const viewsByClass = perObject<object, Map<string, View>>(() => new Map());

function leadOf(spec: ViewSpec): object {
  if (spec.kind === 'class') return spec.target;
  const inner = spec.kind === 'array' ? spec.item : spec.members[0];
  return inner ? leadOf(inner) : spec;
}

/** Equal specs share one view, and so one set of plans. */
export function viewOf(spec: ViewSpec): View {
  return remember(viewsByClass(leadOf(spec)), keyOf(spec), () => createView(spec));
}

function dataOf(result: ParseResult<unknown>): unknown {
  if (result.success) return result.data;
  throw new ValidationError(result.issues);
}

function toStandard(result: ParseResult<unknown>): StandardResult<unknown> {
  return result.success ? { value: result.data } : { issues: result.issues };
}

/** Its members are closures, so that `rows.map(publicUser.project)` works. */
function createView(spec: ViewSpec): View {
  const parser = new Parser(spec);
  const projector = once(() => projectorOfSpec(spec));
  const jsonSchema = ({ target }: { target: string }): Record<string, unknown> => schemaOfSpec(spec, target);
  const created: View & { [SPEC]: ViewSpec } = {
    [SPEC]: spec,
    get schema() {
      return schemaOfSpec(spec);
    },
    '~standard': {
      version: 1,
      vendor: 'demarc',
      validate(value) {
        const result = parser.any(value);
        return result instanceof Promise ? result.then(toStandard) : toStandard(result);
      },
      jsonSchema: { input: jsonSchema, output: jsonSchema },
    },
    safeParse: (input, options) => parser.sync(input, options),
    safeParseAsync: async (input, options) => parser.any(input, options),
    parse: (input, options) => dataOf(parser.sync(input, options)),
    parseAsync: async (input, options) => dataOf(await parser.any(input, options)),
    project(value, options) {
      // `rows.map(user.project)` passes an index here.
      if (!isObject(options)) return projector().project(value, parser.settings);
      checkOptionNames('project()', options, ['context']);
      return projector().project(value, { ...parser.settings, context: options.context });
    },
    array(keywords = {}) {
      const options = { limits: spec.options.limits };
      return viewOf({ kind: 'array', item: spec, keywords: copyDeep({ ...keywords }), options }) as View<
        unknown[]
      >;
    },
    partial: () => viewOf(partialSpec(spec)),
    optional: () => viewOf({ ...spec, optional: true }),
    with: (fields) => viewOf(overriddenSpec(spec, fields)),
  };
  return created;
}
