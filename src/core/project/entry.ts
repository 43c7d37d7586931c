import { remember } from '../base/memo.js';
import { isObject, isPlainObject, isThenable } from '../base/objects.js';
import type { Layout } from '../schema/layout.js';
import { isRecursive } from '../schema/layout-graph.js';
import type { NodeCodec } from '../schema/node.js';
import { BROKEN, parseJsonText, takesJsonText } from './json-text.js';
import { refuse } from './notes.js';
import { Converted } from './origins.js';
import { projectLater } from './promises.js';
import type { Project, ProjectUnwrapped, Run } from './run.js';
import { dereferenced, unwrapped } from './unwrap.js';

/** Gives what leaves in place of nothing. */
export type Absent = (room: number, run: Run) => unknown;

/** What every value passes first: it is awaited, turned into its JSON form, and parsed if it is JSON text. */
export function entry(layout: Layout | undefined, inner: ProjectUnwrapped, absent?: Absent): Project {
  const recursive = !layout || isRecursive(layout);
  const encodes = layout?.codec !== undefined;
  const parses = layout !== undefined && !encodes && takesJsonText(layout);

  const project: Project = (given, room, run) => {
    let [value, origin] = [given, given];
    if (typeof given === 'object' && given !== null) {
      if (isThenable(given)) return projectLater(given, project, recursive, room, run);
      if (given instanceof Converted) ({ json: value, origin } = given);
      else if (!encodes) value = formOf(given, unwrapped, run);
      if (value !== origin) origin = dereferenced(origin);
    }
    if (parses && typeof value === 'string') {
      const parsed = formOf(value, parseJsonText, run);
      if (parsed === BROKEN) return refuse(run, 'is text that holds fields, but cannot be parsed as JSON');
      if (parsed) value = origin = parsed;
    }
    const result = inner(value, room, run, origin);
    return result === undefined && absent && !run.notes ? absent(room, run) : result;
  };
  return project;
}

function formOf<T>(value: T, convert: (value: T) => unknown, { trials }: Run): unknown {
  return trials ? remember(trials.forms, value, () => convert(value)) : convert(value);
}

/** What a codec makes of a value is filtered like any other. */
export function encoding(codec: NodeCodec, wire: ProjectUnwrapped): ProjectUnwrapped {
  const project = entry(undefined, wire);
  return (_, room, run, origin) => {
    if (origin === undefined || origin === null) return project(origin, room, run);
    let encoded: unknown;
    try {
      encoded = codec.encode(origin);
    } catch (error) {
      // In a union, the value may be meant for another branch.
      if (run.trials) return refuse(run, 'cannot be encoded');
      throw error;
    }
    if (isObject(origin) && !isPlainObject(origin)) run.trials?.encoded.add(origin);
    return project(encoded, room, run);
  };
}
