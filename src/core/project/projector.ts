import { DemarcError } from '../base/demarc-error.js';
import type { Limits } from '../base/limits.js';
import { once } from '../base/memo.js';
import { clip } from '../base/words.js';
import type { RawIssue } from '../messages/issue.js';
import { checkerOf } from '../parse/pipeline.js';
import { layoutOf } from '../schema/layout.js';
import type { SchemaNode } from '../schema/node.js';
import { ENDLESS, projectorFor } from './project.js';
import { CannotProject } from './scalars.js';

/** How one value is projected. */
export interface ProjectSettings {
  readonly limits: Required<Limits>;
}

/** A view, planned for responses. */
export interface Projector {
  /** A JSON-ready copy with only the view's fields. */
  project(value: unknown, settings: ProjectSettings): unknown;
  /** What is wrong with a projected value. */
  check(projected: unknown, limits: Required<Limits>): RawIssue[];
}

export function planProjector(node: SchemaNode, name: string, optional: boolean): Projector {
  const project = projectorFor(layoutOf(node));
  const checker = once(() => checkerOf(node, 'output', false));
  return {
    project(value, { limits: { maxDepth } }) {
      try {
        return project(value, maxDepth);
      } catch (thrown) {
        throw explain(thrown, name, maxDepth);
      }
    },
    check: (projected, limits) =>
      projected === undefined && optional ? [] : (checker()(projected, limits) ?? []),
  };
}

function explain(thrown: unknown, name: string, maxDepth: number): unknown {
  if (thrown === ENDLESS) {
    return new DemarcError(
      'DEMARC_MAX_DEPTH',
      `The value projected through ${name} is cyclic, or nested more than ${maxDepth} levels deep. Read the inner class in a group that does not refer back, or raise limits.maxDepth.`,
    );
  }
  if (!(thrown instanceof CannotProject)) return thrown;
  const place = thrown.keys
    .reverse()
    .map((key) => `/${clip(String(key))}`)
    .join('');
  return new DemarcError(
    'DEMARC_CANNOT_PROJECT',
    `${name} cannot filter ${place || 'the value'}: it ${thrown.why}.`,
  );
}
