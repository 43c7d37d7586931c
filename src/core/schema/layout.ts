import { idOf, perObject } from '../base/memo.js';
import type { FileOptions } from '../model/file.js';
import { branchingOf } from './branching.js';
import { excessOf, MOST_DECLARED } from './combinations.js';
import { conditionsOf, partsInClauses, withInner, type Conditions } from './conditions.js';
import { clausesOf, isCondition, type Condition } from './conversion.js';
import type { Dispatch } from './dispatch.js';
import { longestOf, partsOf, propertyNodes, typesOf, type Types } from './json-types.js';
import type { NodeChoice, NodeCodec, ResolvedField, ResolvedModel, SchemaNode } from './node.js';
import { testAmong } from './place.js';
import { distinct } from './signature.js';
import { keysReadBy } from './subschemas.js';

/**
 * The structure of the values that a node describes, with classes and `allOf` flattened. It is what the stages walk.
 * A layout with a `union` has no `object` or `array`: each branch has its own, with the shared keywords folded in.
 */
export class Layout {
  /** Undefined for any. */
  readonly types: Types | undefined;
  readonly date: boolean;
  readonly file: FileOptions | undefined;
  /** It stands on the outermost layout of its node: the branches of a union do not repeat it. */
  readonly codec: NodeCodec | undefined;
  readonly format: string | undefined;
  readonly writeOnly: boolean;
  readonly default: { readonly value: unknown } | undefined;
  /** Found on first use, since it may lead back here. */
  private found: Contents | undefined;

  /** `settled` holds the unions whose branch is already among `parts`, and `own` the parts of the last such branch. */
  constructor(
    readonly node: SchemaNode,
    /** All that holds for the value, flattened. */
    readonly parts: readonly SchemaNode[],
    readonly settled: readonly unknown[],
    own = parts,
  ) {
    const withDefault = parts.find((part) => 'default' in part);
    this.types = typesOf(parts);
    this.date = parts.some((part) => part.$date);
    this.file = parts.find((part) => part.$file)?.$file;
    this.codec = own.find((part) => part.$codec)?.$codec;
    this.format = parts.find((part) => part.format)?.format;
    this.writeOnly = parts.some(isWriteOnly);
    this.default = withDefault && { value: withDefault.default };
  }

  get union(): UnionLayout | undefined {
    return this.contents.union;
  }

  get object(): ObjectLayout | undefined {
    return this.contents.object;
  }

  get array(): ArrayLayout | undefined {
    return this.contents.array;
  }

  /** The layouts one level down: of branches, keys and items. Of several `if`s, each clause stands by itself. */
  get children(): readonly Layout[] {
    return this.contents.children;
  }

  private get contents(): Contents {
    return (this.found ??= contentsOf(this, this.parts, this.settled));
  }
}

interface Contents {
  readonly union?: UnionLayout | undefined;
  readonly object?: ObjectLayout | undefined;
  readonly array?: ArrayLayout | undefined;
  readonly children: readonly Layout[];
}

export interface Slot {
  /** The wire name. */
  readonly key: string;
  readonly property: string;
  readonly required: boolean;
  readonly layout: Layout;
  readonly field: ResolvedField | undefined;
}

export interface ObjectLayout {
  readonly slots: readonly Slot[];
  /** Every key that `properties` names, barred ones included. */
  readonly named: ReadonlySet<string>;
  readonly patterns: readonly { readonly pattern: RegExp; readonly layout: Layout }[];
  /** For the keys that nothing else covers, where the schema describes them. */
  readonly rest: Layout | undefined;
  readonly closed: boolean;
  readonly strip: boolean;
  /** Whether absent keys get their `default`. */
  readonly defaults: boolean;
  readonly models: readonly ResolvedModel[];
}

export interface ArrayLayout {
  readonly prefix: readonly Layout[];
  readonly rest: Layout | undefined;
}

export interface UnionLayout {
  readonly branches: readonly Layout[];
  /** What a value must satisfy to belong to each branch. None under `conditions`. */
  readonly tests: readonly SchemaNode[];
  readonly dispatch?: Dispatch | undefined;
  /** Set where the app picks the branch. There is no dispatch then. */
  readonly choice?: NodeChoice | undefined;
  /** Set for `if`s that are settled by value. The branches are then only samples, and a value's layout comes from here. */
  readonly conditions?: Conditions<Layout>;
}

export const layoutOf = perObject((node: SchemaNode): Layout => new Layout(node, partsOf(node), []));

/** Held weakly, because the clauses that a client's values combine have no bound. */
const conjunctions = new Map<string, WeakRef<Layout>>();
const collected = new FinalizationRegistry((key: string) => {
  if (!conjunctions.get(key)?.deref()) conjunctions.delete(key);
});

/** Cached by its members, so that a cycle comes back to the same layout. */
export function layoutOfAll(nodes: readonly SchemaNode[]): Layout | undefined {
  const unique = distinct(nodes);
  const [first] = unique;
  if (!first || unique.length === 1) return first && layoutOf(first);
  const key = unique.map(idOf).join();
  let layout = conjunctions.get(key)?.deref();
  if (!layout) {
    layout = layoutOf({ allOf: unique });
    conjunctions.set(key, new WeakRef(layout));
    collected.register(layout, key);
  }
  return layout;
}

function contentsOf(
  { node, types }: Layout,
  parts: readonly SchemaNode[],
  settled: readonly unknown[],
): Contents {
  // No value gets here, so the unions that remain need not multiply.
  if (types?.size === 0) return NO_CONTENTS;
  const union = conditionalOf(node, parts, settled) ?? unionOf(node, parts, settled);
  if (union) return { union, children: union.branches };
  const object = types?.has('object') === false ? undefined : objectOf(parts);
  const array = types?.has('array') === false ? undefined : arrayOf(parts);
  if (!object && !array) return NO_CONTENTS;
  const keyed = [...(object?.slots ?? []), ...(object?.patterns ?? [])].map(({ layout }) => layout);
  const children = [...keyed, ...(array?.prefix ?? []), object?.rest, array?.rest];
  return { object, array, children: children.filter((child) => child !== undefined) };
}

const NO_CONTENTS: Contents = { children: [] };

/** A union or a list cannot leave in part, so a `writeOnly` branch or item hides the whole. */
const isWriteOnly = perObject((node: SchemaNode): boolean => {
  const { writeOnly, oneOf = [], anyOf = [], prefixItems = [], items, unevaluatedItems } = node;
  const inner = [...oneOf, ...anyOf, ...prefixItems, items, unevaluatedItems].filter(isPresent);
  return writeOnly === true || inner.some((member) => partsOf(member).some(isWriteOnly));
});

function conditionalOf(
  node: SchemaNode,
  parts: readonly SchemaNode[],
  settled: readonly unknown[],
): UnionLayout | undefined {
  const open = parts.filter(isCondition).filter((part) => !settled.includes(part));
  const isHidden = (key: string): boolean =>
    [...parts, ...open.flatMap(partsInClauses)].some((part) =>
      propertyNodes(part, key).some((field) => layoutOf(field).writeOnly),
    );
  // One `if` is a union of two branches, unless they are hard to tell apart: a response lacks the key that it reads,
  // or they are intersections that share a class.
  const areAlike = (part: Condition): boolean =>
    keysReadBy(part.if).some(isHidden) || clausesOf(part).some(({ $model }) => $model?.anonymous);
  if (withInner(open).length < 2 && !open.some(areAlike)) return undefined;
  const conditions = conditionsOf(
    parts,
    open,
    (clauses, shared, own) => new Layout({ allOf: [node, ...clauses] }, [...shared, ...own], settled, own),
  );
  return { branches: [conditions.base, ...conditions.samples()], tests: [], conditions };
}

function unionOf(
  node: SchemaNode,
  parts: readonly SchemaNode[],
  settled: readonly unknown[],
): UnionLayout | undefined {
  const branching = branchingOf(parts, settled);
  if (!branching) return undefined;
  const excess = excessOf(parts, settled, MOST_DECLARED);
  if (excess) throw excess;
  const { mark, tests, dispatch, choice } = branching;
  const branchOf = (test: SchemaNode): Layout =>
    new Layout({ allOf: [node, test] }, [...parts, ...partsOf(test)], [...settled, mark], partsOf(test));
  // A test runs by itself, and its pattern must not meet a string that is too long for the union.
  const maxLength = longestOf(parts);
  const bounded = tests.map((test) =>
    testAmong(parts, maxLength === Infinity ? test : { allOf: [test], maxLength }),
  );
  return { branches: tests.map(branchOf), tests: bounded, dispatch, choice };
}

const isPresent = (node: SchemaNode | undefined): node is SchemaNode => node !== undefined;
const isNothing = (node: SchemaNode): boolean => node.$always === false;

function objectOf(parts: readonly SchemaNode[]): ObjectLayout | undefined {
  const described = parts.filter((part) => {
    return (
      part.properties ?? part.patternProperties ?? part.additionalProperties ?? part.unevaluatedProperties
    );
  });
  if (described.length === 0) return undefined;

  const models = parts.flatMap((part) => part.$model ?? []);
  const fields = new Map(
    models.flatMap((model) => model.body.fields.map((field) => [field.key, field] as const)),
  );
  const required = new Set(parts.flatMap((part) => part.required ?? []));
  const named = new Set(described.flatMap((part) => Object.keys(part.properties ?? {})));
  const slots = [...named].flatMap((key): Slot[] => {
    const nodes = described.flatMap((part) => nodesFor(part, key));
    const layout = layoutOfAll(nodes);
    if (!layout || nodes.some(isNothing)) return [];
    const field = fields.get(key);
    return [{ key, property: field?.property ?? key, required: required.has(key), layout, field }];
  });
  // A part without patterns of its own covers a matching key with its `additionalProperties`.
  const covering = described
    .map((part) => (part.patternProperties ? undefined : part.additionalProperties))
    .filter(isPresent);
  const patterns = described
    .flatMap((part) => Object.entries(part.patternProperties ?? {}))
    .map(([source, child]) => ({
      pattern: new RegExp(source, 'u'),
      layout: layoutOfAll([child, ...covering]) ?? layoutOf(child),
    }));
  const rests = described
    .map((part) => part.additionalProperties ?? part.unevaluatedProperties)
    .filter(isPresent);
  const closed = rests.some(isNothing);
  const strip = described.some((part) => part.$strip && part.additionalProperties?.$always === false);
  const defaults = !described.some((part) => part.$noDefaults);
  return {
    defaults,
    slots,
    named,
    patterns,
    rest: closed ? undefined : layoutOfAll(rests),
    closed,
    strip,
    models,
  };
}

function nodesFor(part: SchemaNode, key: string): SchemaNode[] {
  const { patternProperties = {}, additionalProperties } = part;
  const matching = Object.entries(patternProperties).filter(([source]) => new RegExp(source, 'u').test(key));
  const nodes = [...propertyNodes(part, key), ...matching.map(([, child]) => child)];
  return nodes.length === 0 && additionalProperties ? [additionalProperties] : nodes;
}

function arrayOf(parts: readonly SchemaNode[]): ArrayLayout | undefined {
  const length = Math.max(0, ...parts.map((part) => part.prefixItems?.length ?? 0));
  const prefix = Array.from({ length }, (_, index) => {
    return layoutOfAll(parts.map((part) => part.prefixItems?.[index] ?? part.items).filter(isPresent)) ?? [];
  }).flat();
  const rest = layoutOfAll(parts.map((part) => part.items ?? part.unevaluatedItems).filter(isPresent));
  return length > 0 || rest ? { prefix, rest } : undefined;
}
