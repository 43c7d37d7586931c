import { DemarcError } from '../../base/demarc-error.js';
import type { UnknownPolicy } from '../../base/json-schema.js';
import { idOf, once, perObject, remember } from '../../base/memo.js';
import type { ModelClass } from '../../base/model-class.js';
import { listOf } from '../../base/words.js';
import { dispatchOf } from '../dispatch.js';
import type { NodeChoice, ResolvedModel, SchemaNode } from '../node.js';
import { nodesReached } from '../subschemas.js';
import { resolveBody } from './body.js';
import { checkedModelOf, nestedGroups, presenceIn } from './groups.js';
import { isOpen, modelOf } from './model.js';
import { resolveSubschema, type Scope } from './subschema.js';
import { keyOf, nameOfSpec, SPEC, specOf, type ClassSpec, type ViewSpec } from './view-spec.js';

/** How a caller reads a view. */
export interface ResolveOptions {
  /** Applies only where the view has no policy of its own. */
  readonly unknown?: UnknownPolicy | undefined;
  /** False for no defaults at any depth. */
  readonly defaults?: boolean | undefined;
  /** Each of these choices is replaced by its branch. */
  readonly chosen?: Chosen | undefined;
}

/** The index of the branch that the app has picked, for each choice. */
export type Chosen = ReadonlyMap<NodeChoice, number>;

export const keyOfChosen = (chosen: Chosen | undefined): string =>
  [...(chosen ?? [])].map(([choice, index]) => `${idOf(choice)}:${index}`).join();

/** What a nested class takes over from the view around it. */
interface Inherited {
  readonly unknown: UnknownPolicy;
  readonly formats: 'assert' | 'annotate';
  readonly defaults: boolean;
  readonly lenient: boolean;
  readonly chosen: Chosen | undefined;
}

/** Resolves a view and all that it reaches, which raises every declaration error. */
export function resolveView(
  spec: ViewSpec,
  { unknown = 'reject', defaults = true, chosen }: ResolveOptions = {},
): SchemaNode {
  const node = resolveSpec(spec, { unknown, formats: 'assert', defaults, lenient: false, chosen });
  for (const reached of nodesReached(node)) if (reached.$discriminator) dispatchOf(reached);
  return node;
}

function resolveSpec(spec: ViewSpec, outer: Inherited): SchemaNode {
  const { unknown = outer.unknown, formats = outer.formats } = spec.options;
  const inherited = { ...outer, unknown, formats };
  if (spec.kind === 'class') return resolveClass(spec, inherited);
  if (spec.kind === 'choice') {
    const picked = spec.members[inherited.chosen?.get(spec.choice) ?? -1];
    if (picked) return resolveSpec(picked, inherited);
    return { anyOf: spec.members.map((member) => resolveSpec(member, inherited)), $choice: spec.choice };
  }

  const scope = scopeOf(nameOfSpec(spec), ['default'], inherited);
  if (spec.kind === 'array')
    return resolveSubschema({ type: 'array', items: { [SPEC]: spec.item }, ...spec.keywords }, scope);
  const members = spec.members.map((member) => ({ [SPEC]: member }));
  const { discriminator } = spec;
  return resolveSubschema(
    discriminator === undefined ? { anyOf: members } : { oneOf: members, discriminator },
    scope,
  );
}

function scopeOf(where: string, groups: readonly string[], inherited: Inherited): Scope {
  return {
    where,
    strip: inherited.unknown === 'strip',
    defaults: inherited.defaults,
    annotateFormats: inherited.formats === 'annotate',
    lenient: inherited.lenient,
    nested(target) {
      const spec = specOf(target);
      if (spec) return resolveSpec(spec, inherited);
      const model = checkedModelOf(target);
      const nested = nestedGroups(model, groups, where);
      return resolveClass({ kind: 'class', target: model.target, groups: nested, options: {} }, inherited);
    },
  };
}

const resolvedClasses = perObject<ModelClass, Map<string, SchemaNode>>(() => new Map());

function resolveClass(spec: ClassSpec, outer: Inherited): SchemaNode {
  const model = modelOf(spec.target);
  const { target, groups, partial, overrides } = spec;
  const { unknown, formats, chosen } = outer;
  const defaults = outer.defaults && !partial;
  const lenient = outer.lenient || model.ajv !== undefined;
  const identity = keyOf({ kind: 'class', target, groups, partial, overrides, options: { unknown } });

  return remember(
    resolvedClasses(target),
    `${identity} ${formats} ${defaults} ${lenient} ${keyOfChosen(chosen)}`,
    () => {
      const inherited = { unknown, formats, defaults, lenient, chosen };
      const scopeAt = (where: string, inGroups: readonly string[]): Scope =>
        scopeOf(where, inGroups, inherited);
      const policy = unknown === 'reject' && isOpen(model) ? 'allow' : unknown;
      const body = once(() => resolveBody({ model, spec, unknown: policy, scopeAt }));
      const $model: ResolvedModel = {
        target,
        name: nameOfSpec(spec),
        identity,
        unknown: policy,
        anonymous: false,
        ajv: model.ajv,
        get body() {
          return body();
        },
      };
      return { $model };
    },
  );
}

export function checkOverrides({ target, groups, overrides }: ClassSpec): void {
  if (!overrides) return;
  const model = modelOf(target);
  const present = [...model.fields]
    .filter(([, declarations]) => declarations.some((one) => groups.some((group) => presenceIn(one, group))))
    .map(([property]) => property);
  const stray = [...overrides.keys()].find((property) => !present.includes(property));
  if (stray === undefined) return;
  throw new DemarcError(
    'DEMARC_UNKNOWN_FIELD',
    `with() names "${stray}", but ${model.name} has no such field in ${listOf(groups)}. It has ${listOf(present)}.`,
  );
}
