import { isDate } from '../base/objects.js';
import { isUnbounded } from '../parse/depth.js';
import type { Layout } from '../schema/layout.js';
import { anywhere } from '../schema/layout-graph.js';
import { isScalar, scalarIn } from './boxed.js';
import { listProjector, type Projectors } from './containers.js';
import { refuse, take } from './notes.js';
import { postpone, settled } from './promises.js';
import { deferred, ENDLESS, type ProjectUnwrapped } from './run.js';
import { writeBytes, writeDate, writePrimitive } from './scalars.js';
import { isIterable } from './unwrap.js';

/** Writes a value by its own kind: a scalar, a date, bytes, a list or an object. No layout means any value. */
export function valueProjector(layout: Layout | undefined, projectors: Projectors): ProjectUnwrapped {
  const types = layout?.types;
  const scalar = layout && isScalar(layout) ? layout : undefined;
  const takesObject = types?.has('object') !== false && !layout?.file;
  const object = takesObject ? projectors.object(layout) : undefined;
  const list = types?.has('array') === false ? undefined : listProjector(layout?.array, projectors);
  const isOneSided = layout && !types && !layout.object !== !layout.array;
  const stray = isOneSided ? strayProjector(layout, projectors) : undefined;
  const [strayList, strayObject] = layout?.object ? [stray, undefined] : [undefined, stray];
  const takesBytes = types?.has('string') !== false;
  const limited = !layout || isUnbounded(layout);

  return (given, room, run, origin) => {
    const isWrapped = scalar && typeof origin === 'object' && !(origin instanceof Date);
    const value = isWrapped ? scalarIn(given, origin, scalar) : given;
    if (typeof value !== 'object' || value === null) return writePrimitive(value, layout, run);
    if (isDate(value)) return writeDate(value, layout, run, origin);
    if (ArrayBuffer.isView(value)) {
      if (takesBytes) return writeBytes(value);
      // They may hold JSON, and as a list of numbers would take every field along.
      if (layout && filters(layout)) return refuse(run, 'is bytes, but none are declared');
    }
    if (room <= 0 && limited) throw ENDLESS;
    if (Array.isArray(value)) {
      if (!list) return refuse(run, 'is a list, but none is declared');
      return strayList ? strayList(value, room, run, origin) : list(value, room - 1, run, origin);
    }
    if (object)
      return strayObject ? strayObject(value, room, run, origin) : object(value, room - 1, run, origin);
    // An ORM's own collection class.
    if (list && isIterable(value)) return list(value, room - 1, run, origin);
    return refuse(run, 'is an object, but none is declared');
  };
}

/** Whether a value loses keys anywhere in a layout. */
const filters = anywhere(
  ({ object, writeOnly }) =>
    writeOnly ||
    (object !== undefined && (object.named.size > 0 || object.patterns.length > 0 || !object.rest)),
);

/**
 * For a list where a schema without `type` describes only objects, or the other way round. Such a value is valid, but
 * may be rows in place of a row, or a row in place of rows. So it goes through the filter that the schema does have.
 */
function strayProjector(layout: Layout, projectors: Projectors): ProjectUnwrapped {
  if (!filters(layout)) return (value, room, run) => projectors.value(undefined)(value, room, run);
  const project = deferred(() => {
    const item = layout.array?.rest ?? layout.array?.prefix.find(filters);
    if (item) return projectors.unwrapped(item);
    const list = listProjector({ prefix: [], rest: layout }, projectors);
    return (value, room, run, origin) => list(value as unknown[], room - 1, run, origin); // The caller saw a list.
  });
  // The schema says nothing about this value, so nothing in it is wrong.
  return (value, room, run, origin) => {
    const outcome = { value: project(value, room, run, origin), notes: take(run) };
    if (!outcome.notes?.waits) return outcome.value ?? {};
    const later = settled(outcome).then((done) => ({ value: done.value ?? {}, notes: undefined }));
    return postpone(run, later);
  };
}
