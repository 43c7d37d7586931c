import { modelOf } from '../core/faces/models.js';
import { DemarcError, type ModelClass } from '../core/index.js';
import type { Component } from './component.js';

/** A minifier that has renamed this class has renamed the app's too. */
class UnminifiedName {}

// Where demarc is outside the bundle, only a name that nobody would give a class is evidence.
const MINIFIED = UnminifiedName.name === 'UnminifiedName' ? /^[a-z_$][\w$]?$/ : /^[\w$]{1,3}$/;

/** The report of components that are named after what a minifier has left of their classes' names. */
export function minifiedNames(components: Iterable<Component>): DemarcError | undefined {
  const lost = [...components].filter(({ kind, origin }) => {
    if (kind !== 'class') return false;
    const target = origin as ModelClass; // That is the origin of this kind.
    return MINIFIED.test(target.name) && modelOf(target).name === target.name;
  });
  if (lost.length === 0) return undefined;
  const names = [...new Set(lost.map(({ name }) => name))].join(', ');
  return new DemarcError(
    'DEMARC_MINIFIED_NAMES',
    `A minifier seems to have renamed the classes behind the components ${names}. ` +
      "Make it keep class names (--keep-names in esbuild), or name each class with @Model({ name: '…' }).",
  );
}
