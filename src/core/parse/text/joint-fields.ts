import { isObject, readKey, writeKey } from '../../base/objects.js';
import type { Layout } from '../../schema/layout.js';
import { fieldsIn } from '../../schema/text-fields.js';
import type { Preparing } from '../preparation.js';
import type { Plan, Step } from '../stage.js';
import { nestedReaderOf, type JsonReader } from './json-text.js';

/** For a branch that is a union itself: the readers of the outermost union. */
const inherited = new WeakMap<Layout, ReadonlyMap<string, JsonReader>>();

function readersOf(union: Layout): ReadonlyMap<string, JsonReader> {
  const readers = fieldsIn(union).flatMap(({ key, layout }) => {
    const read = nestedReaderOf(layout);
    return read ? [[key, read] as const] : [];
  });
  return new Map(readers);
}

/**
 * Plans the branches of a union of objects. A document gives each field one way to travel for all of them, so a
 * field can arrive as JSON text although one branch alone would take it bare.
 */
export function withJointFields(union: Layout, plan: Plan<Preparing>): Plan<Preparing> {
  const readers = inherited.get(union) ?? readersOf(union);
  if (readers.size === 0) return plan;
  return (branch): Step<Preparing> | undefined => {
    if (branch?.union) inherited.set(branch, readers);
    const step = plan(branch);
    const slots = (branch?.object?.slots ?? []).flatMap(({ key, layout }) => {
      const read = readers.get(key);
      return read ? [{ key, read, decodes: plan(layout) !== undefined }] : [];
    });
    if (!step || slots.length === 0) return step;
    return (value, run) => {
      if (!isObject(value)) return step(value, run);
      let sent = value;
      for (const { key, read, decodes } of slots) {
        const text = readKey(value, key);
        const json = typeof text === 'string' ? read(text) : undefined;
        if (!json) continue;
        if (sent === value) sent = { ...value };
        writeKey(sent, key, decodes ? json : json.value);
      }
      return step(sent, run);
    };
  };
}
