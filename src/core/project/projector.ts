import { DemarcError } from '../base/demarc-error.js';
import type { Limits } from '../base/limits.js';
import { once } from '../base/memo.js';
import type { RawIssue } from '../messages/issue.js';
import { checkerOf } from '../parse/pipeline.js';
import { layoutOf } from '../schema/layout.js';
import { anywhere } from '../schema/layout-graph.js';
import type { SchemaNode } from '../schema/node.js';
import { firstFatal, mismatchesIn, type Mismatch, type Outcome } from './notes.js';
import { projectorFor } from './project.js';
import { markAllHandled, settled } from './promises.js';
import { ENDLESS, type Run } from './run.js';

export type { Mismatch };

/** How one value is projected. */
export interface ProjectSettings {
  readonly limits: Required<Limits>;
  /** For `choose`. */
  readonly context?: unknown;
  /** Called once for each field and reason, at most `limits.maxIssues` times, and only if the value goes out. */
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

const hasChoice = anywhere(({ union }) => union?.choice !== undefined);

export function planProjector(node: SchemaNode, name: string, optional: boolean): Projector {
  const layout = layoutOf(node);
  const projectRoot = projectorFor(layout);
  const checker = once(() => checkerOf(node, 'output', false));

  function finish({ value, notes }: Outcome, { limits, onMismatch }: ProjectSettings): unknown {
    if (notes?.fatal) {
      const { field, reason } = firstFatal(notes);
      throw new DemarcError(
        'DEMARC_CANNOT_PROJECT',
        `${name} cannot filter ${field || 'the value'}: it ${reason}.`,
      );
    }
    if (notes && onMismatch) for (const found of mismatchesIn(notes, limits.maxIssues)) onMismatch(found);
    else if (value === undefined && !optional)
      onMismatch?.({ field: '', reason: 'is required, but missing' });
    return value;
  }

  function project(value: unknown, settings: ProjectSettings, awaited: Run['awaited']): unknown {
    const { limits, context } = settings;
    const run: Run = { limits, context, awaited, ended: false, notes: undefined, trials: undefined };
    try {
      const outcome = { value: projectRoot(value, limits.maxDepth, run), notes: run.notes };
      if (!outcome.notes?.waits) return finish(outcome, settings);
      return settled(outcome)
        .then((done) => finish(done, settings))
        .catch((thrown: unknown) => fail(thrown, value, run));
    } catch (thrown) {
      return fail(thrown, value, run);
    }
  }

  function fail(thrown: unknown, value: unknown, run: Run): never {
    run.ended = true;
    markAllHandled(value);
    if (thrown !== ENDLESS) throw thrown;
    const { maxDepth, maxAsyncCalls } = run.limits;
    const [excess, limit] =
      (run.awaited ?? 0) > maxAsyncCalls
        ? [`holds more than ${maxAsyncCalls} promises`, 'maxAsyncCalls']
        : [`nested more than ${maxDepth} levels deep`, 'maxDepth'];
    throw new DemarcError(
      'DEMARC_MAX_DEPTH',
      `The value projected through ${name} is cyclic, or ${excess}. Read the inner class in a group that does not refer back, or raise limits.${limit}.`,
    );
  }

  return {
    needsContext: hasChoice(layout),
    takesText: layout.types?.has('string') !== false,
    project: (value, settings) => project(value, settings, undefined),
    projectAsync: (value, settings) => project(value, settings, 0),
    check: (projected, limits) =>
      projected === undefined && optional ? [] : (checker()(projected, limits) ?? []),
  };
}
