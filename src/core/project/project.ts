// Puts together the projector of each layout. A value passes: shortcut → entry → codec → union → value → containers,
// and each field or item of a container starts over.

import { perObject } from '../base/memo.js';
import type { Layout, Slot } from '../schema/layout.js';
import { isRecursive } from '../schema/layout-graph.js';
import { isScalar } from './boxed.js';
import { objectProjector, type Projectors } from './containers.js';
import { completed } from './defaults.js';
import { encoding, entry, type Absent } from './entry.js';
import { mismatch } from './notes.js';
import { deferred, shared, type Project, type ProjectUnwrapped } from './run.js';
import { dateShortcut, objectShortcut } from './shortcut.js';
import { unionProjector } from './union.js';
import { valueProjector } from './value.js';

export const projectorFor = perObject((layout: Layout): Project => build(layout));

/** Keeps a value whole, in its JSON form. */
const whole: Project = entry(undefined, shared(deferred(() => valueProjector(undefined, projectors))));

const projectors: Projectors = {
  value: (layout) => (layout ? projectorFor(layout) : whole),
  field: (slot) => (slot.required ? build(slot.layout, absentFor(slot)) : projectorFor(slot.layout)),
  unwrapped: perObject(buildUnwrapped),
  object: (layout) => (layout ? objectProjectorFor(layout) : objectProjector(undefined, projectors)),
};

const objectProjectorFor = perObject(({ object }: Layout) => objectProjector(object, projectors));

function build(layout: Layout, absent?: Absent): Project {
  const general = entry(layout, projectors.unwrapped(layout), absent);
  if (layout.codec || layout.union || layout.file || isRecursive(layout)) return general;
  if (layout.object) return objectShortcut(layout, projectors.object(layout), general);
  return layout.format && isScalar(layout) ? dateShortcut(layout, general) : general;
}

function buildUnwrapped(layout: Layout): ProjectUnwrapped {
  const { union, codec } = layout;
  const make = (): ProjectUnwrapped => {
    const wire = union
      ? unionProjector(layout, union, projectors.unwrapped)
      : valueProjector(layout, projectors);
    return codec ? encoding(codec, wire) : wire;
  };
  if (!isRecursive(layout)) return make();
  // A union shares its own trials.
  return union ? deferred(make) : shared(deferred(make));
}

function absentFor({ layout, field }: Slot): Absent {
  // A field that its reader left out stays out.
  const fallback = field?.traits?.read ? undefined : layout.default;
  return (room, run) =>
    fallback ? completed(fallback.value, layout, room) : mismatch(run, 'is required, but missing', undefined);
}
