import { DemarcError } from '../../base/demarc-error.js';
import type { UnknownPolicy } from '../../base/json-schema.js';
import { idOf, once, perObject, whileHeld } from '../../base/memo.js';
import type { NodeChoice, ResolvedModel, SchemaNode } from '../node.js';
import { resolveBody } from './body.js';
import { checkView } from './check-view.js';
import { AS_DECLARED, isAsDeclared, type Derivation } from './derivation.js';
import { checkedModelOf, nestedGroups } from './groups.js';
import { isOpen, modelOf } from './model.js';
import { mayHoldReadOnly, whileResolving } from './read-only-search.js';
import { resolveSubschema, type Scope } from './subschema.js';
import { derivedSpec, keyOf, nameOfSpec, SPEC, specOf, type ClassSpec, type ViewSpec } from './view-spec.js';

/** How a caller reads a view. */
export interface ResolveOptions {
  /** Applies only where the view has no policy of its own. */
  readonly unknown?: UnknownPolicy | undefined;
  /** False for no defaults at any depth. */
  readonly defaults?: boolean | undefined;
  /** Each of these choices is replaced by its branch. */
  readonly chosen?: Chosen | undefined;
  /** For applying a merge patch: no field is `writeOnly`, and an async rule that the patch has met is left out. */
  readonly merging?: boolean | undefined;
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
  readonly merging: boolean;
  /** The views that are being resolved, since the nearest class. */
  readonly open: readonly ViewSpec[];
}

/** Resolves a view and all that it reaches, which raises every declaration error. */
export function resolveView(
  spec: ViewSpec,
  { unknown = 'reject', defaults = true, chosen, merging = false }: ResolveOptions = {},
): SchemaNode {
  const node = resolveSpec(spec, {
    unknown,
    formats: 'assert',
    defaults,
    lenient: false,
    chosen,
    merging,
    open: [],
  });
  checkView(spec, node);
  return node;
}

function resolveSpec(spec: ViewSpec, outer: Inherited): SchemaNode {
  const { unknown = outer.unknown, formats = outer.formats } = spec.options;
  const inherited = { ...outer, unknown, formats };
  if (spec.kind === 'class') return resolveClass(spec, inherited);
  if (spec.kind === 'schema') {
    const { derivation = AS_DECLARED } = spec;
    const scope = scopeOf(`view(${nameOfSpec(spec)})`, ['default'], inside(inherited, derivation));
    return resolveSubschema(spec.schema, { ...scope, derivation });
  }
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

const inside = (outer: Inherited, { noDefaults, patch }: Derivation): Inherited => ({
  ...outer,
  defaults: outer.defaults && !noDefaults && !patch,
});

function scopeOf(where: string, groups: readonly string[], inherited: Inherited): Scope {
  return {
    where,
    strip: inherited.unknown === 'strip',
    defaults: inherited.defaults,
    annotateFormats: inherited.formats === 'annotate',
    lenient: inherited.lenient,
    merging: inherited.merging,
    derivation: AS_DECLARED,
    nested(target, derivation) {
      const classSpec = (): ClassSpec => {
        const model = checkedModelOf(target);
        return {
          kind: 'class',
          target: model.target,
          groups: nestedGroups(model, groups, where),
          options: {},
        };
      };
      const spec = specOf(target) ?? classSpec();
      if (inherited.open.includes(spec)) {
        throw new DemarcError(
          'DEMARC_BAD_DECLARATION',
          `${where}: the view contains itself, which only a class can. Make the object that recurs a class.`,
        );
      }
      const inner = { ...inherited, open: [...inherited.open, spec] };
      const writable = derivation.writable && mayHoldReadOnly(resolveSpec(spec, inner)) ? true : undefined;
      return resolveSpec(derivedSpec(spec, { ...derivation, writable }), inner);
    },
  };
}

/** A model lives as long as a view reaches it, and a cycle comes back to it while it does. */
const resolvedModels = whileHeld<ResolvedModel>();
const nodeOfModel = perObject(($model: ResolvedModel): SchemaNode => ({ $model }));

function resolveClass(spec: ClassSpec, outer: Inherited): SchemaNode {
  const model = modelOf(spec.target);
  const { target, groups, overrides } = spec;
  const derivation = spec.derivation && !isAsDeclared(spec.derivation) ? spec.derivation : undefined;
  const inherited = {
    ...inside(outer, derivation ?? AS_DECLARED),
    lenient: outer.lenient || model.ajv !== undefined,
    open: [],
  };
  const { unknown, formats, defaults, lenient, chosen, merging } = inherited;
  const identity = keyOf({ kind: 'class', target, groups, derivation, overrides, options: { unknown } });
  const key = `${identity} ${formats} ${defaults} ${lenient} ${merging} ${keyOfChosen(chosen)}`;

  const resolve = (): ResolvedModel => {
    const scopeAt = (where: string, inGroups: readonly string[]): Scope =>
      scopeOf(where, inGroups, inherited);
    const policy = unknown === 'reject' && isOpen(model) ? 'allow' : unknown;
    const body = once(() =>
      whileResolving(resolved, () => resolveBody({ model, spec, unknown: policy, merging, scopeAt })),
    );
    const resolved: ResolvedModel = {
      target,
      name: nameOfSpec(spec),
      identity,
      unknown: policy,
      anonymous: false,
      writable: derivation?.writable,
      ajv: model.ajv,
      get body() {
        return body();
      },
    };
    return resolved;
  };
  return nodeOfModel(resolvedModels(key, resolve));
}
