import { isObject, isThenable, perObject, readKey, type Dictionary } from '../../core/faces/basics.js';
import type { ModelClass } from '../../core/index.js';
import { CONVERSIONS, isNestable } from './conversions.js';
import { sendingOf, type Sending } from './transformer.js';

/** How a field is sent. */
export interface Outlet {
  readonly target: ModelClass;
  readonly property: string;
  /** Its schema lets an object through whole, so nothing else would filter what is in it. */
  readonly isOpen: boolean;
  /** It has a `@Field`, which exposes a getter, and takes the place of `@Type`. */
  readonly declared?: boolean;
}

function classOf(value: object): ModelClass | undefined {
  const owner: unknown = Object.getPrototypeOf(value)?.constructor;
  return isNestable(owner) ? owner : undefined;
}

const hasToJson = (value: object): value is { toJSON(key: string): unknown } =>
  typeof Reflect.get(value, 'toJSON') === 'function';

/** `instanceToPlain` follows the declared class under `@Type`, and else the value's own. Following both is safe in either case. */
function sendingBy(classes: readonly (ModelClass | undefined)[], property: string): Sending {
  const all = [...new Set(classes)].flatMap((owner) => (owner ? [sendingOf(owner, property)] : []));
  return {
    key: all.find(({ key }) => key !== property)?.key ?? property,
    hidden: all.some(({ hidden }) => hidden),
    exposed: all.some(({ exposed }) => exposed),
    // A subclass or a mapped type has its source's functions too, and each runs once.
    masks: all.flatMap(({ masks }, index) =>
      masks.filter((mask) => !all.slice(0, index).some((earlier) => earlier.masks.includes(mask))),
    ),
    typed: all.some(({ typed }) => typed),
    typesIn: (holder) => all.flatMap((one) => one.typesIn(holder)),
  };
}

function masked({ masks }: Sending, holder: object, key: string, found: unknown): unknown {
  if (masks.length === 0) return found;
  // What `toJSON` gave may have been through them already.
  const own: unknown = key in holder ? Reflect.get(holder, key) : found;
  return masks.reduce((value, mask) => mask({ value, key, obj: holder, type: 1, options: {} }), own);
}

/** Reads a field for projection, so that it gives no more than `instanceToPlain` would. */
export function readerOf(outlet: Outlet): (holder: object, found: unknown) => unknown {
  const { target, property, isOpen, declared = false } = outlet;
  const sendings = perObject((owner: ModelClass) => {
    const sending = sendingBy([owner, target], property);
    const isKin = owner === target || owner.prototype instanceof target;
    return { sending, isKin };
  });
  return (holder, found) => {
    const { sending, isKin } = sendings(classOf(holder) ?? target);
    if (sending.hidden) return undefined;
    if (!sending.exposed && !Object.prototype.propertyIsEnumerable.call(holder, property)) {
      // A getter is sent only if exposed. But an ORM's document has nothing else, and says so with `toJSON`.
      const isDocument = hasToJson(holder) && (!isKin || !(property in holder));
      if (found === undefined || !(declared || isDocument)) return undefined;
    }
    const isMethod = sending.exposed && typeof found === 'function' && sending.masks.length === 0;
    const value: unknown = isMethod ? found.call(holder) : masked(sending, holder, property, found);
    if (!sending.typed && (!isOpen || typeof value !== 'object')) return value;
    const types = sending.typesIn(holder).filter((type) => !declared || !CONVERSIONS.has(type));
    if (isOpen) return filtered(value, types, new Map());
    return types.some((type) => CONVERSIONS.has(type)) ? filtered(value, types, undefined) : value;
  };
}

/** As `readerOf`, for a discriminator. An instance need not hold its own, since its class says what it is. */
export function tagReaderOf(outlet: Outlet, tag: string): (holder: object, found: unknown) => unknown {
  const read = readerOf(outlet);
  const { target, property } = outlet;
  return (holder, found) =>
    found === undefined && holder instanceof target && !sendingOf(target, property).hidden
      ? tag
      : read(holder, found);
}

/** As `readerOf`, for a field that sends another property under its own name. */
export function renamingReaderOf(outlet: Outlet): (holder: object, found: unknown) => unknown {
  const read = readerOf(outlet);
  return (holder) => read(holder, readKey(holder as Dictionary, outlet.property)); // Any object has keys.
}

/**
 * Applies class-transformer's decorators all through a value that no schema describes. `instanceToPlain` itself would
 * pass over `toJSON`, and send the insides of an ORM's documents and ids.
 * `open` has the copies under way, which keeps a cycle for projection to report. Without it, only `@Type` converts.
 */
function filtered(
  value: unknown,
  types: readonly unknown[],
  open: Map<object, unknown> | undefined,
): unknown {
  if (value === null || value === undefined || typeof value === 'bigint') return value;
  if (value instanceof Date || ArrayBuffer.isView(value)) return types.includes(Boolean) ? true : value;
  if (isThenable(value))
    return Promise.resolve(value).then((held) => filtered(held, types, open && new Map()));
  if (typeof value === 'object' && open?.has(value)) return open.get(value);

  const isList = Array.isArray(value) || value instanceof Set;
  const isMap = value instanceof Map || (isObject(value) && types.includes(Map));
  if (!isList && !isMap) {
    const type = types.find((one) => CONVERSIONS.has(one));
    const isKept = typeof value !== 'object' && (type === Date || type === Buffer);
    // Each conversion takes any value, or throws.
    if (type && !isKept) return CONVERSIONS.get(type)?.(value as never);
    if (typeof value !== 'object' || !open) return value;
  }

  const holder: object = value;
  const json = !isList && !isMap && hasToJson(holder) ? holder.toJSON('') : holder;
  if (typeof json !== 'object' || json === null || json instanceof Date) return value;
  const inner = types.filter((type) => type !== Map);
  const isIterable = Symbol.iterator in json && !(json instanceof Map);
  const out: unknown[] | Dictionary = isIterable ? [] : Object.create(null);
  open?.set(holder, out);
  if (Array.isArray(out)) {
    for (const item of json as Iterable<unknown>) out.push(filtered(item, inner, open)); // It was checked above.
  } else if (isMap || json instanceof Map) {
    for (const [key, member] of json instanceof Map ? json : Object.entries(json))
      out[key] = filtered(member, inner, open);
  } else {
    const classes = [classOf(holder), ...types.filter(isNestable)];
    for (const [property, found] of Object.entries(json)) {
      const sending = sendingBy(classes, property);
      if (!sending.hidden)
        out[sending.key] = filtered(masked(sending, holder, property, found), sending.typesIn(holder), open);
    }
  }
  open?.delete(holder);
  return out;
}
