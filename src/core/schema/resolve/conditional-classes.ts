import { DemarcError } from '../../base/demarc-error.js';
import { clausesOf } from '../conversion.js';
import type { SchemaNode } from '../node.js';
import { clash, leavesOf } from './distribution.js';

/** Each outcome of the rules is a class of its own, so this many make 64. */
const MOST_RULES = 6;

/** The nodes that may end up describing the value, under any branch or clause. */
const outcomesOf = (node: SchemaNode): SchemaNode[] =>
  leavesOf(node).flatMap((leaf) => [leaf, ...clausesOf(leaf).flatMap(outcomesOf)]);

const isClosed = ({ $model }: SchemaNode): boolean => $model !== undefined && $model.unknown !== 'allow';

/**
 * Moves the objects of an `allOf` into both clauses of an `if` among its members, where a clause has a class that
 * would reject the keys of a class among them, or the reverse. `merge` then makes one class of each clause. Undefined for any other node.
 */
export function withinClauses(
  node: SchemaNode,
  merge: (node: SchemaNode) => SchemaNode,
): SchemaNode | undefined {
  const all = [...(node.allOf ?? []), ...(node.if ? [ruleOf(node)] : [])];
  const leaves = all.flatMap(leavesOf).filter((leaf) => leaf.$model);
  const extendsObjects = (outcome: SchemaNode): boolean =>
    outcome.$model !== undefined &&
    leaves.some((leaf) => (isClosed(leaf) || isClosed(outcome)) && clash(leaf, outcome));
  const rules = all.filter(
    (member) => member.if && clausesOf(member).flatMap(outcomesOf).some(extendsObjects),
  );
  const [first] = rules;
  if (!first) return undefined;
  if (rules.length > MOST_RULES) {
    const name = leaves[0]?.$model?.name;
    throw new DemarcError(
      'DEMARC_TOO_MANY_UNIONS',
      `${rules.length} "if" rules in one allOf add a class to ${name}, and at most ${MOST_RULES} may. Write { allOf: [() => Base, { oneOf: [() => A, () => B] }] }, with a tag in each branch.`,
    );
  }

  const members = all.map((member) => (member === first ? withoutRule(member) : member));
  const under = (clause: SchemaNode = {}): SchemaNode => {
    const allOf = [...members, clause].filter((member) => Object.keys(member).length > 0);
    return allOf.length === 1 && allOf[0] ? allOf[0] : merge({ allOf });
  };
  const { allOf, ...rest } = withoutRule(node);
  return { ...rest, ...ruleOf(first), then: under(first.then), else: under(first.else) };
}

const isOfRule = (keyword: string): boolean => /^(if|then|else)$/.test(keyword);

const ruleOf = (node: SchemaNode): SchemaNode =>
  Object.fromEntries(Object.entries(node).filter(([keyword]) => isOfRule(keyword)));

const withoutRule = (node: SchemaNode): SchemaNode =>
  Object.fromEntries(Object.entries(node).filter(([keyword]) => !isOfRule(keyword)));
