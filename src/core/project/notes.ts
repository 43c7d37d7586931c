import { isDate } from '../base/objects.js';
import { clip } from '../base/words.js';

/** What is wrong or unfinished in a value. Projectors are shared between places, so the path is added on the way out. */
export interface Notes {
  /** Whether something here or below cannot be filtered. */
  fatal: boolean;
  /** Whether a promise here or below is still to come. */
  waits: boolean;
  readonly reason?: string;
  readonly later?: Promise<Outcome>;
  readonly children?: ChildNotes[];
}

interface ChildNotes {
  readonly key: string | number;
  /** Whether the key is a declared one, rather than data. */
  readonly named: boolean;
  readonly notes: Notes;
}

/** A projected value with its notes. */
export interface Outcome {
  readonly value: unknown;
  readonly notes: Notes | undefined;
}

/** A value that goes out although its view does not allow it. It holds no data. */
export interface Mismatch {
  /** A pointer with `*` for each list index and dictionary key. Empty for the whole value. */
  readonly field: string;
  /** Follows the field's name in a sentence: `is required, but missing`. */
  readonly reason: string;
}

interface Noting {
  notes: Notes | undefined;
}

/** Lets a value out, and notes what is wrong with it. */
export function mismatch<T>(run: Noting, reason: string, value: T): T {
  run.notes = { fatal: false, waits: false, reason };
  return value;
}

/** Leaves out a value that cannot be filtered. Outside a union's trial, that fails the projection. */
export function refuse(run: Noting, reason: string): undefined {
  run.notes = { fatal: true, waits: false, reason };
  return undefined;
}

/** Takes the notes that a projector has just left. */
export function take(run: Noting): Notes | undefined {
  const { notes } = run;
  run.notes = undefined;
  return notes;
}

/** Adds a child's notes to those of its object or list. */
export function nest(
  parent: Notes | undefined,
  key: string | number,
  named: boolean,
  notes: Notes | undefined,
): Notes | undefined {
  if (!notes) return parent;
  const all = parent ?? { fatal: false, waits: false, children: [] };
  all.children?.push({ key, named, notes });
  all.fatal ||= notes.fatal;
  all.waits ||= notes.waits;
  return all;
}

/** The first place that cannot be filtered, and why. */
export function firstFatal({ reason = '', children }: Notes, field = ''): Mismatch {
  const child = children?.find(({ notes }) => notes.fatal);
  return child ? firstFatal(child.notes, `${field}/${clip(String(child.key))}`) : { field, reason };
}

/** The first `most` mismatches that differ in field or reason. */
export function mismatchesIn(root: Notes, most: number): Mismatch[] {
  const found = new Map<string, Mismatch>();
  const visit = ({ reason, children = [] }: Notes, field: string): void => {
    if (found.size >= most) return;
    if (reason !== undefined) found.set(`${reason} ${field}`, { field, reason });
    for (const { key, named, notes } of children)
      visit(notes, `${field}/${named ? String(key).replaceAll('~', '~0').replaceAll('/', '~1') : '*'}`);
  };
  visit(root, '');
  return [...found.values()];
}

export const noMatch = (value: unknown): Notes => ({
  fatal: true,
  waits: false,
  reason: `is ${isDate(value) ? 'a Date' : 'a value'} that fits no branch of its union`,
});
