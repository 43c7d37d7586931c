import { remember } from '../base/memo.js';
import { isDate, isPlainObject } from '../base/objects.js';
import type { Matches, Validators } from '../engine/validate-function.js';
import { accepts } from '../engine/validator.js';
import type { ObjectLayout } from '../schema/layout.js';
import type { Outcome } from './notes.js';

/** How an object in a branch's result was made. */
export interface Making {
  readonly object: ObjectLayout | undefined;
  readonly origin: unknown;
  /** From the value's class up to the declared one. */
  readonly distance: number;
  /** Whether the value has every required key of the layout, and none of another tag. */
  readonly resembles: boolean;
}

/** What another branch made of the same value. */
export interface Rival {
  readonly value: unknown;
  readonly valid: boolean;
}

type Table<V> = Map<unknown, Map<unknown, V>>;

const rowOf = <V>(table: Table<V>, key: unknown): Map<unknown, V> => remember(table, key, () => new Map());

/**
 * What is known while the branches of a union, and of the unions inside it, are tried. Every branch may descend into
 * the same value, so each step is remembered: otherwise the work would grow with each level.
 */
export class Trials {
  readonly makings = new Map<unknown, Making>();
  /** For the result of a union: those of all its branches. */
  readonly rivals = new Map<unknown, readonly Rival[]>();
  /** The JSON forms of objects and texts, whose parts must be the same objects for each branch. */
  readonly forms = new Map<unknown, unknown>();
  /** The instances that a codec has taken. */
  readonly encoded = new Set<unknown>();
  /** Only for values that no longer change. */
  readonly matches: Matches = new Map();
  readonly #fields: Table<unknown> = new Map();
  readonly #outcomes: Table<Outcome>[] = [];
  readonly #concealed: [Table<unknown>, Table<unknown>] = [new Map(), new Map()];
  readonly #data = new Map<unknown, boolean>();
  readonly #sizes = new Map<unknown, number>();

  /** A getter runs once, however many branches declare its field. */
  field(origin: unknown, key: unknown, read: () => unknown): unknown {
    return remember(rowOf(this.#fields, origin), key, read);
  }

  /** Kept apart by `room`, or a value that leads back to itself through a promise would wait for itself. */
  outcome(projector: object, origin: unknown, room: number, make: () => Outcome): Outcome {
    return remember(rowOf((this.#outcomes[room] ??= new Map()), projector), origin, make);
  }

  /** A union's result, which remembers its branches. It is a copy, since it may be that of an inner union too. */
  standingFor(result: unknown, rivals: readonly Rival[]): unknown {
    if (typeof result !== 'object' || result === null) return result;
    const copy = Array.isArray(result) ? [...result] : { ...result };
    const making = this.makings.get(result);
    if (making) this.makings.set(copy, making);
    const all: Rival[] = [];
    for (const rival of rivals) {
      for (const { value, valid } of this.rivals.get(rival.value) ?? [rival])
        all.push({ value, valid: valid && rival.valid });
    }
    this.rivals.set(copy, all);
    return copy;
  }

  concealed(value: unknown, rival: Rival, make: () => unknown): unknown {
    return remember(rowOf(this.#concealed[rival.valid ? 1 : 0], value), rival.value, make);
  }

  accepts(validators: Validators, value: unknown): boolean {
    return accepts(validators, value, this.matches);
  }

  /** Whether a value is plain data, which a validator can read without running a getter. */
  isData(value: unknown, room: number): boolean {
    if (typeof value !== 'object' || value === null || isDate(value)) return true;
    if (room <= 0 || !(Array.isArray(value) || isPlainObject(value))) return false;
    return remember(this.#data, value, () =>
      Object.values(Object.getOwnPropertyDescriptors(value)).every(
        (own) => !own.get && this.isData(own.value, room - 1),
      ),
    );
  }

  /** How much of a value a result keeps: about the number of values in it. */
  sizeOf(result: unknown): number {
    if (typeof result !== 'object' || result === null) return 1;
    const making = this.makings.get(result);
    const hasFields = Boolean(making?.object?.slots.length);
    // A copy of the insides of what a codec stands for is worth less than anything that the codec makes of it.
    if (making && !hasFields && this.encoded.has(making.origin)) return 0.5;
    // Between equals, a class beats a dictionary, since it knows the wire names.
    const own = hasFields ? 1 + 2 ** -24 : 1;
    return remember(this.#sizes, result, () =>
      Object.values(result).reduce((size: number, child) => size + this.sizeOf(child), own),
    );
  }
}
