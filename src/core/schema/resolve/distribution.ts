import { perObject } from '../../base/memo.js';
import { MOST_DECLARED, tooManyUnions } from '../combinations.js';
import { isAnnotation, typesIn } from '../keywords.js';
import type { ResolvedModel, SchemaNode } from '../node.js';
import { modelOf } from './model.js';

/** Makes one class of the classes and inline objects in an `allOf`. Its instances are those of `lead`. */
type Join = (node: SchemaNode, lead?: ResolvedModel) => SchemaNode;

/** An `anyOf` of one class or union is how `demarc import` keeps a member of an `allOf` apart, as JSON Schema does. */
function standsApart({ $choice, oneOf, anyOf: [only, ...others] = [] }: SchemaNode): boolean {
  const isInline = only?.properties !== undefined && !only.$model && !only.allOf;
  return only !== undefined && others.length === 0 && !isInline && !oneOf && !$choice;
}

function unionKeyword(node: SchemaNode): 'oneOf' | 'anyOf' | undefined {
  const { $model, $codec, oneOf, anyOf } = node;
  if (($model ?? $codec) || standsApart(node)) return undefined;
  return oneOf ? 'oneOf' : anyOf && 'anyOf';
}

/** The branches of a union at any depth, or the node itself. */
export function leavesOf(node: SchemaNode): SchemaNode[] {
  const keyword = unionKeyword(node);
  return (keyword && node[keyword]?.flatMap(leavesOf)) ?? [node];
}

/** The names that a class has in any group. They come from its declarations, since its body may be what is being resolved. */
const namesIn = perObject((model: ResolvedModel): ReadonlySet<string> => {
  const fields = (model.members ?? [model]).flatMap(({ target }) => [...modelOf(target).fields]);
  return new Set(
    fields.flatMap(([name, all]) => [name, ...all.flatMap(({ options }) => options.name ?? [])]),
  );
});

/** Whether `other` brings keys that the class in `node` would reject. */
function extendsClass({ $model }: SchemaNode, other: SchemaNode): boolean {
  if (!$model) return false;
  if (other.$model) return other.$model !== $model;
  return Object.keys(other.properties ?? {}).some((key) => !namesIn($model).has(key));
}

/** Whether a class in one of the two would reject keys of the other. */
export function clash(a: SchemaNode, b: SchemaNode): boolean {
  const others = leavesOf(b);
  return leavesOf(a).some((one) =>
    others.some((other) => extendsClass(one, other) || extendsClass(other, one)),
  );
}

/** Turns an `allOf` over an object and a union into a union of closed intersections, where the two bring different keys. */
export function distributed(node: SchemaNode, join: Join): SchemaNode {
  const { $model, allOf = [], oneOf, anyOf, $discriminator, $choice, ...rest } = node;
  const beside: SchemaNode = {
    ...(oneOf && { oneOf }),
    ...(anyOf && { anyOf }),
    ...($discriminator && { $discriminator }),
    ...($choice && { $choice }),
  };
  const all = [...($model ? [{ $model }] : []), ...allOf, ...((oneOf ?? anyOf) ? [beside] : [])];
  const objects = all.filter((member) => leavesOf(member).some((leaf) => leaf.$model ?? leaf.properties));
  const members = objects.filter((one) => objects.some((other) => other !== one && clash(one, other)));
  const unions = members.filter(unionKeyword).map(leavesOf);
  if (unions.length === 0) return node;
  if (unions.length > 1 && unions.reduce((ways, { length }) => ways * length, 1) > MOST_DECLARED)
    throw tooManyUnions(unions.length, unions.flat(), MOST_DECLARED);

  const union = product(members, undefined, join) ?? { not: {} };
  const others = all.filter((member) => !members.includes(member));
  const isFlat = Object.keys(union).every(
    (keyword) => keyword !== 'allOf' && (!(keyword in rest) || isAnnotation(keyword) || keyword === '$strip'),
  );
  if (!isFlat) return { ...rest, allOf: [union, ...others] };
  return { ...union, ...rest, ...(others.length > 0 && { allOf: others }) };
}

/** Undefined where no value could satisfy the members. */
function product(
  members: readonly SchemaNode[],
  lead: ResolvedModel | undefined,
  join: Join,
): SchemaNode | undefined {
  const index = members.findIndex(unionKeyword);
  const union = members[index];
  const keyword = union && unionKeyword(union);
  if (!keyword) return intersection(members, lead, join);

  const branches = (union[keyword] ?? []).flatMap((branch): SchemaNode[] => {
    const chosen = members.map((member, at) => (at === index ? branch : member));
    const result = product(chosen, branch.$model ?? lead, join);
    // The app picks a branch of a choice by its position.
    return result ? [result] : union.$choice ? [{ not: {} }] : [];
  });
  if (branches.length === 0) return undefined;
  return branches.length === 1 && Object.keys(union).length === 1
    ? branches[0]
    : { ...union, [keyword]: branches };
}

function intersection(
  members: readonly SchemaNode[],
  lead: ResolvedModel | undefined,
  join: Join,
): SchemaNode | undefined {
  const classes = members.flatMap(({ $model }) => $model ?? []);
  if (classes.length === 0) return { allOf: members };
  if (members.some(({ type }) => type !== undefined && !typesIn(type).includes('object'))) return undefined;

  // What an inline member says of a class's own field only constrains it, so that a field of another group stays out.
  const constraints: SchemaNode[] = [];
  const joining = members.map((member): SchemaNode => {
    if (member.$model || !member.properties) return member;
    const entries = Object.entries(member.properties);
    const known = entries.filter(([key]) => classes.some((model) => namesIn(model).has(key)));
    if (known.length > 0) constraints.push({ properties: Object.fromEntries(known) });
    return { ...member, properties: Object.fromEntries(entries.filter((entry) => !known.includes(entry))) };
  });
  const joined = join({ allOf: joining }, lead);
  return constraints.length > 0 ? { ...joined, allOf: [...(joined.allOf ?? []), ...constraints] } : joined;
}
