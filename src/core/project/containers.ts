import { descriptorOf, isObject, readKey, writeKey, type Dictionary } from '../base/objects.js';
import type { ArrayLayout, Layout, ObjectLayout, Slot } from '../schema/layout.js';
import { layoutOfExtra } from '../schema/layout-graph.js';
import { distanceTo } from './classes.js';
import { nest, take, type Notes } from './notes.js';
import { Converted, readField, readItems } from './origins.js';
import { compilePick } from './pick.js';
import { markHandled } from './promises.js';
import type { Project, ProjectUnwrapped, Run } from './run.js';

/** The projectors of other layouts. No layout means any value, kept whole. */
export interface Projectors {
  value(layout: Layout | undefined): Project;
  field(slot: Slot): Project;
  unwrapped(layout: Layout): ProjectUnwrapped;
  object(layout: Layout | undefined): ProjectObject;
}

export type ProjectList = (items: Iterable<unknown>, room: number, run: Run, origin: unknown) => unknown[];
export type ProjectObject = (source: object, room: number, run: Run, origin: unknown) => Dictionary;

/** Whether a schema is `false`, or as good as that. */
const isBarred = ({ types }: Layout): boolean => types?.size === 0;

const ITEMS = Symbol('items');

export function listProjector(array: ArrayLayout | undefined, projectors: Projectors): ProjectList {
  const prefix = array?.prefix.map(projectors.value) ?? [];
  const rest = projectors.value(array?.rest);
  // A tuple ends at the first place that its schema bars or does not describe.
  const end = array ? [...array.prefix, array.rest].findIndex((item) => !item || isBarred(item)) : -1;
  const length = end < 0 ? Infinity : end;
  return (iterable, room, run, origin) => {
    const items = itemsOf(iterable, origin, run);
    const out: unknown[] = [];
    let notes: Notes | undefined;
    for (let index = 0; index < items.length && index < length; index++) {
      const project = (index < prefix.length && prefix[index]) || rest;
      // JSON has null for an item that is missing.
      out.push(project(items[index] ?? null, room, run) ?? null);
      if (run.notes !== undefined) notes = nest(notes, index, false, take(run));
    }
    run.notes = notes;
    return out;
  };
}

function itemsOf(iterable: Iterable<unknown>, origin: unknown, { trials }: Run): readonly unknown[] {
  if (iterable === origin && Array.isArray(iterable)) return iterable;
  const read = (): readonly unknown[] =>
    Array.isArray(iterable) ? readItems(iterable, origin) : [...iterable];
  return trials ? (trials.field(origin, ITEMS, read) as unknown[]) : read(); // What `read` gave.
}

/** As `readField`, but once for all the branches that are tried. */
export function fieldOf(source: object, origin: unknown, key: string, { trials }: Run): unknown {
  if (!trials || (source === origin && !descriptorOf(source, key)?.get))
    return readField(source, origin, key);
  return trials.field(origin, key, () => readField(source, origin, key));
}

/** A field that stands for another library's decorators decides its own value. */
function slotOf(source: object, origin: unknown, { property, field }: Slot, run: Run): unknown {
  const found = fieldOf(source, origin, property, run);
  const read = field?.traits?.read;
  if (!read) return found;
  markHandled(found);
  const json = found instanceof Converted ? found.json : found;
  const result = read(isObject(origin) ? origin : source, json);
  return result === json ? found : result;
}

export function objectProjector(object: ObjectLayout | undefined, projectors: Projectors): ProjectObject {
  const slots = object?.slots.filter(({ layout }) => !layout.writeOnly) ?? [];
  const pick = compilePick(slots, projectors.field);
  const hasReaders = slots.some(({ field }) => field?.traits?.read);
  const addExtras = extrasProjector(object, projectors);

  return (source, room, run, origin) => {
    const { trials } = run;
    let fields = source;
    if (source !== origin || source instanceof Map || trials || hasReaders) {
      const read: Dictionary = {};
      for (const slot of slots) writeKey(read, slot.property, slotOf(source, origin, slot, run));
      fields = read;
    }
    const out = pick(fields, room, run);
    addExtras?.(out, source, room, run, origin);
    trials?.makings.set(out, {
      object,
      origin,
      distance: distanceTo(object, Object.getPrototypeOf(origin)),
      resembles: slots.every((slot) => resembles(slot, readKey(fields as Dictionary, slot.property))), // Any object has string keys.
    });
    return out;
  };
}

function resembles({ required, layout }: Slot, value: unknown): boolean {
  if (value === undefined) return !required || layout.default !== undefined;
  return typeof layout.node.const !== 'string' || layout.node.const === value;
}

type AddExtras = (out: Dictionary, source: object, room: number, run: Run, origin: unknown) => void;

const sends = (layout: Layout | undefined): boolean =>
  layout !== undefined && !layout.writeOnly && !isBarred(layout);

/** Adds the keys that `properties` does not name, where the schema describes them or describes no key at all. */
function extrasProjector(object: ObjectLayout | undefined, projectors: Projectors): AddExtras | undefined {
  if (object && !sends(object.rest) && object.patterns.length === 0) return undefined;
  const declared = new Set([...(object?.named ?? []), ...(object?.slots.map((slot) => slot.property) ?? [])]);
  return (out, source, room, run, origin) => {
    let notes = take(run);
    const entries = source instanceof Map ? Object.fromEntries(source) : source;
    for (const key of Object.keys(entries)) {
      const layout = object && layoutOfExtra(object, key);
      if (object && (declared.has(key) || !sends(layout))) continue;
      // Only declared fields are looked for behind `toJSON`, which may have blanked this key to hide it.
      if (entries !== origin && entries[key] === undefined) continue;
      const given = fieldOf(entries, entries === source || origin !== source ? origin : entries, key, run);
      const result = projectors.value(layout)(given, room, run);
      if (result !== undefined) writeKey(out, key, result);
      notes = nest(notes, key, false, take(run));
    }
    run.notes = notes;
  };
}
