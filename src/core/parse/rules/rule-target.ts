import type { Path } from '../../messages/issue.js';
import type { Rule } from '../../model/steps.js';
import type { Layout } from '../../schema/layout.js';
import { alternativesOf } from '../../schema/layout-graph.js';
import type { Bound } from '../../schema/node.js';

/** A property that has rules. */
export interface RuledField {
  readonly property: string;
  /** Its key in paths. */
  readonly key: string;
  readonly owner: string;
  readonly rules: readonly Bound<Rule>[];
}

/** One object, with the rules of its class. */
export interface RuleTarget {
  readonly body: { readonly fields: readonly RuledField[]; readonly rules: readonly Bound<Rule>[] };
  /** Turns a rule's property paths into wire paths. Absent for an object that was not parsed. */
  readonly layout?: Layout;
  object: Record<string, unknown>;
  readonly path: Path;
}

/** Follows a path of properties, and gives the same path in wire names. */
export function toWirePath(from: Layout | undefined, path: Path): (string | number)[] {
  let layout = from;
  return path.map((key) => {
    const options = layout ? alternativesOf(layout) : [];
    const slot = options
      .flatMap((option) => option.object?.slots ?? [])
      .find(({ property }) => property === key);
    const others = options.map(({ array, object }) =>
      typeof key === 'number' ? (array?.prefix[key] ?? array?.rest) : object?.rest,
    );
    layout = slot?.layout ?? others.find(Boolean);
    return slot?.key ?? key;
  });
}
