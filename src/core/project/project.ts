import { once, perObject, remember } from '../base/memo.js';
import { isDate, isThenable } from '../base/objects.js';
import { isUnbounded } from '../parse/depth.js';
import type { Layout, Slot } from '../schema/layout.js';
import { anywhere, isRecursive } from '../schema/layout-graph.js';
import type { NodeCodec } from '../schema/node.js';
import { isScalar, scalarIn } from './boxed.js';
import { listProjector, objectProjector, type Projectors } from './containers.js';
import { completed } from './defaults.js';
import { BROKEN, parseJsonText, takesJsonText } from './json-text.js';
import { mismatch, refuse, take } from './notes.js';
import { Converted } from './origins.js';
import { postpone, projectLater, settled } from './promises.js';
import { ENDLESS, shared, type Project, type ProjectUnwrapped, type Run } from './run.js';
import { writeBytes, writeDate, writePrimitive } from './scalars.js';
import { dateShortcut, objectShortcut } from './shortcut.js';
import { unionProjector } from './union.js';
import { dereferenced, isIterable, unwrapped } from './unwrap.js';

export const projectorFor = perObject((layout: Layout): Project =>
  withShortcut(layout, entry(layout, unwrappedProjectorFor(layout))),
);

const projectors: Projectors = {
  value: (layout) => (layout ? projectorFor(layout) : whole),
  field: fieldProjector,
};

/** Keeps a value whole, in its JSON form. */
const whole: Project = entry(undefined, shared(deferred(() => valueProjector(undefined))));

function deferred(make: () => ProjectUnwrapped): ProjectUnwrapped {
  const built = once(make);
  return (value, room, run, origin) => built()(value, room, run, origin);
}

const unwrappedProjectorFor = perObject((layout: Layout): ProjectUnwrapped => {
  const build = (): ProjectUnwrapped => {
    const { union, codec } = layout;
    const wire = union ? unionProjector(layout, union, unwrappedProjectorFor) : valueProjector(layout);
    return codec ? encoding(codec, wire) : wire;
  };
  if (!isRecursive(layout)) return build();
  // A union shares its own trials.
  return layout.union ? deferred(build) : shared(deferred(build));
});

const objectProjectorFor = perObject((layout: Layout) => objectProjector(layout.object, projectors));

function fieldProjector({ layout, required, field }: Slot): Project {
  if (!required) return projectorFor(layout);
  const absent: Absent = (room, run) =>
    // A field that its reader left out stays out.
    layout.default && !field?.traits?.read
      ? completed(layout.default.value, layout, room)
      : mismatch(run, 'is required, but missing', undefined);
  return withShortcut(layout, entry(layout, unwrappedProjectorFor(layout), absent));
}

function withShortcut(layout: Layout, general: Project): Project {
  if (layout.codec || layout.union || layout.file) return general;
  if (layout.format && isScalar(layout)) return dateShortcut(layout, general);
  if (layout.object && !isRecursive(layout))
    return objectShortcut(layout, objectProjectorFor(layout), general);
  return general;
}

/** Gives what leaves in place of nothing. */
type Absent = (room: number, run: Run) => unknown;

/** Waits for a value and unwraps it. */
function entry(layout: Layout | undefined, inner: ProjectUnwrapped, absent?: Absent): Project {
  const recursive = !layout || isRecursive(layout);
  const encodes = layout?.codec !== undefined;
  const parses = layout !== undefined && !encodes && takesJsonText(layout);

  const project: Project = (given, room, run) => {
    let [value, origin] = [given, given];
    if (typeof given === 'object' && given !== null) {
      if (isThenable(given)) return projectLater(given, project, recursive, room, run);
      if (given instanceof Converted) ({ json: value, origin } = given);
      else if (!encodes)
        value = run.trials ? remember(run.trials.forms, given, () => unwrapped(given)) : unwrapped(given);
      if (value !== origin) origin = dereferenced(origin);
    }
    if (parses && typeof value === 'string') {
      const text = value;
      const parsed = run.trials
        ? remember(run.trials.forms, text, () => parseJsonText(text))
        : parseJsonText(text);
      if (parsed === BROKEN) return refuse(run, 'is text that holds fields, but cannot be parsed as JSON');
      if (parsed) value = origin = parsed;
    }
    const result = inner(value, room, run, origin);
    return result === undefined && absent && !run.notes ? absent(room, run) : result;
  };
  return project;
}

/** What a codec makes of a value is filtered like any other. */
function encoding(codec: NodeCodec, wire: ProjectUnwrapped): ProjectUnwrapped {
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
    return project(encoded, room, run);
  };
}

function valueProjector(layout: Layout | undefined): ProjectUnwrapped {
  const types = layout?.types;
  const scalar = layout && isScalar(layout) ? layout : undefined;
  const takesObject = types?.has('object') !== false && !layout?.file;
  const object = takesObject
    ? layout
      ? objectProjectorFor(layout)
      : objectProjector(undefined, projectors)
    : undefined;
  const list = types?.has('array') === false ? undefined : listProjector(layout?.array, projectors);
  const strayObject = layout && !types && !layout.object && layout.array ? strayProjector(layout) : undefined;
  const strayList = layout && !types && !layout.array && layout.object ? strayProjector(layout) : undefined;
  const takesBytes = types?.has('string') !== false;
  const limited = !layout || isUnbounded(layout);

  return (given, room, run, origin) => {
    const isWrapped = scalar && typeof origin === 'object' && !(origin instanceof Date);
    const value = isWrapped ? scalarIn(given, origin, scalar) : given;
    if (typeof value !== 'object' || value === null) return writePrimitive(value, layout, run);
    if (isDate(value)) return writeDate(value, layout, run, origin);
    if (ArrayBuffer.isView(value)) {
      if (takesBytes) return writeBytes(value);
      // They may spell JSON, and as a list of numbers would take every field along.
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

const filters = anywhere(
  ({ object, writeOnly }) =>
    writeOnly ||
    (object !== undefined && (object.named.size > 0 || object.patterns.length > 0 || !object.rest)),
);

/**
 * For a list where a schema without `type` describes only objects, or the other way round. Such a value is valid, but
 * may be rows in place of a row, or a row in place of rows. So it goes through the filter that the schema does have.
 */
function strayProjector(layout: Layout): ProjectUnwrapped {
  if (!filters(layout)) return (value, room, run) => whole(value, room, run);
  const project = deferred(() => {
    const item = layout.array?.rest ?? layout.array?.prefix.find(filters);
    if (item) return unwrappedProjectorFor(item);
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
