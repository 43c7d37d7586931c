import { checkOptionNames } from '../base/check-options.js';
import { DemarcError } from '../base/demarc-error.js';
import { once, perObject, remember, whileHeld } from '../base/memo.js';
import type { ModelClass } from '../base/model-class.js';
import { isObject } from '../base/objects.js';
import { ValidationError } from '../messages/validation-error.js';
import type { Defaults, HasDefaults } from '../model/types/defaults.js';
import type { SchemaData } from '../model/types/schema-data.js';
import type { GroupsOf, Shape } from '../model/types/shape.js';
import type { StandardResult } from '../model/types/standard-schema.js';
import type { DataOf, MergePatchView, ParseResult, RootSchema, View, ViewLike } from '../model/types/view.js';
import type { UnionOptions, ViewOptions } from '../model/types/view-options.js';
import { derivedSpec, isPatchSpec, keyOf, SPEC, specOf, type ViewSpec } from '../schema/resolve/view-spec.js';
import {
  checkedOptions,
  classSpec,
  copyOfSchema,
  isSchema,
  narrowedSpec,
  overriddenSpec,
  partialSpec,
  schemaSpec,
  toSpec,
  VIEW_OPTIONS,
} from './derive.js';
import { patchSpec, planApply } from './merge-patch.js';
import { Parser } from './parser.js';
import { projectorOfSpec } from './plans.js';
import { schemaOfSpec } from './schema.js';

/** A view of any schema that a field may have, typed from it. */
export function view<const S extends RootSchema>(schema: S, options?: ViewOptions): View<SchemaData<S>>;
// Defaults have an overload of their own, because in generic code they would hide the view's data from `validate`.
/** One class in one group, or in several: the fields of all, and every constraint. */
export function view<T, const G extends GroupsOf<T> = 'default'>(
  target: ModelClass<T> & NoInfer<HasDefaults<T, G>>,
  group?: G,
  options?: ViewOptions,
): View<Shape<T, G>> & Defaults<T, G>;
/** One class in one group, or in several: the fields of all, and every constraint. */
export function view<T, const G extends GroupsOf<T> = 'default'>(
  target: ModelClass<T>,
  group?: G,
  options?: ViewOptions,
): View<Shape<T, G>>;
export function view(target: unknown, second?: unknown, options?: ViewOptions): View {
  return isSchema(target) ? viewOf(schemaSpec(target, second)) : classView(target, second, options);
}

function classView(target: unknown, group?: unknown, options?: ViewOptions): View {
  // The usual call is one look-up, so a handler may make its view on every request.
  const isSimple = typeof target === 'function' && options === undefined && typeof group !== 'object';
  const make = (): View => viewOf(classSpec(target, group, options));
  return isSimple ? remember(simpleViews(target), group, make) : make();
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
  return isView(viewOrClass) ? viewOrClass : classView(viewOrClass);
}

const simpleViews = perObject<object, Map<unknown, View>>(() => new Map());
const views = whileHeld<View>();

/** Equal specs share one view, and so one set of plans. */
export function viewOf(spec: ViewSpec): View {
  return views(keyOf(spec), () => createView(spec));
}

function dataOf(result: ParseResult<unknown>): unknown {
  if (result.success) return result.data;
  throw new ValidationError(result.issues);
}

function toStandard(result: ParseResult<unknown>): StandardResult<unknown> {
  return result.success ? { value: result.data } : { issues: result.issues };
}

/** A view keeps those derived from it without arguments, so that a handler may derive them on every request. */
const derived = (specOfDerived: () => ViewSpec): (() => View) => once(() => viewOf(specOfDerived()));

/** Whatever holds a view's spec, as a view made from it does, keeps the view and so its identity. */
const holders = new WeakMap<ViewSpec, View>();

/** Its members are closures, so that `rows.map(publicUser.project)` works. */
function createView(spec: ViewSpec): View {
  const parser = new Parser(spec);
  const projector = once(() => projectorOfSpec(spec));
  const jsonSchema = ({ target }: { target: string }): Record<string, unknown> => schemaOfSpec(spec, target);
  const listOf = (keywords: object): View =>
    viewOf({
      kind: 'array',
      item: spec,
      keywords: copyOfSchema({ ...keywords }),
      options: { limits: spec.options.limits },
    });
  const list = once(() => listOf({}));
  const partial = derived(() => partialSpec(spec, undefined));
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
    // Types exist only here.
    array: (keywords) => (keywords ? listOf(keywords) : list()) as View<unknown[]>,
    partial: (options?: unknown) => (options === undefined ? partial() : viewOf(partialSpec(spec, options))),
    optional: derived(() => ({ ...spec, optional: true })),
    required: derived(() => derivedSpec(spec, { required: true })),
    writable: derived(() => derivedSpec(spec, { writable: true })),
    mergePatch: derived(() => patchSpec(spec)) as () => MergePatchView,
    pick: (...names) => viewOf(narrowedSpec(spec, 'pick', names)),
    omit: (...names) => viewOf(narrowedSpec(spec, 'omit', names)),
    with: (fields) => viewOf(overriddenSpec(spec, fields)),
  };
  if (isPatchSpec(spec)) {
    const planned = once(() => planApply(spec));
    const apply: MergePatchView['apply'] = async (...args) => dataOf(await planned()(...args));
    Object.assign(created, { apply });
  }
  holders.set(spec, created);
  return created;
}
