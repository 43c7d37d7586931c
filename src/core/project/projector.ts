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

/** A value that goes out although its view does not allow it. It holds no data. */
export interface Mismatch {
  /** A pointer with `*` for each list index and dictionary key. Empty for the whole value. */
  readonly field: string;
  /** Follows the field's name in a sentence: `is required, but missing`. */
  readonly reason: string;
}

/** How one value is projected. */
export interface ProjectSettings {
  readonly limits: Required<Limits>;
  /** For `choose`. */
  readonly context?: unknown;
  readonly onMismatch?: ((mismatch: Mismatch) => void) | undefined;
}

/** A view, planned for responses. */
export interface Projector {
  /** Whether a `choose` is anywhere in the view. */
  readonly needsContext: boolean;
  /** Whether the whole value may be a string. */
  readonly takesText: boolean;
  /** A JSON-ready copy with only the view's fields. */
  project(value: unknown, settings: ProjectSettings): unknown;
  /** As `project`, but waits for the promises in declared fields. Returns a promise only if it met one. */
  projectAsync(value: unknown, settings: ProjectSettings): unknown;
  /** What is wrong with a projected value. */
  check(projected: unknown, limits: Required<Limits>): RawIssue[];
}

export function planProjector(node: SchemaNode, name: string, optional: boolean): Projector {
  const layout = layoutOf(node);
  const projectRoot = projectorFor(layout);
  const checker = once(() => checkerOf(node, 'output', false));
  const project: Projector['project'] = (value, { limits: { maxDepth } }) => {
    try {
      return projectRoot(value, maxDepth);
    } catch (thrown) {
      throw explain(thrown, name, maxDepth);
    }
  };
  return {
    needsContext: false,
    takesText: layout.types?.has('string') !== false,
    project,
    projectAsync: project,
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
