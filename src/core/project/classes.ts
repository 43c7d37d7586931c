import { perObject } from '../base/memo.js';
import { lineageOf } from '../model/registry.js';
import type { ObjectLayout } from '../schema/layout.js';

/** The prototypes of the classes that an object is declared as. A class that stands in for another counts as both. */
const prototypesOf = perObject(({ models }: ObjectLayout): ReadonlySet<unknown> => {
  const classes = models
    .flatMap((model) => model.members ?? model)
    .flatMap(({ target }) => {
      const replaced = lineageOf(target).find((own) => own.target === target)?.replaces;
      return replaced ? [target, replaced] : [target];
    });
  return new Set(classes.map((target): unknown => target.prototype));
});

/** How many steps up from `prototype` the declared class is: 0 for the class itself, and Infinity for a stranger. */
export function distanceTo(object: ObjectLayout | undefined, prototype: unknown): number {
  if (!object || object.models.length === 0) return Infinity;
  const declared = prototypesOf(object);
  for (let steps = 0, current = prototype; current; current = Object.getPrototypeOf(current), steps++)
    if (declared.has(current)) return steps;
  return Infinity;
}

/** The keys that an object's classes declare and its view does not send, as properties and as wire names. */
export const hiddenKeysOf = perObject(({ models, slots, named }: ObjectLayout): ReadonlySet<string> => {
  const hidden = new Set([
    ...models.flatMap(({ body }) => [...body.foreignKeys, ...body.fields.map(({ property }) => property)]),
    ...slots.map(({ property }) => property),
    ...(models.length > 0 ? named : []),
  ]);
  for (const { key, property, layout } of slots) {
    if (layout.writeOnly) continue;
    hidden.delete(key);
    hidden.delete(property);
  }
  return hidden;
});
