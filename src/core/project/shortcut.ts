import { idOf } from '../base/memo.js';
import type { Layout } from '../schema/layout.js';
import type { ProjectObject } from './containers.js';
import { Converted } from './origins.js';
import type { Project } from './run.js';
import { writeDate } from './scalars.js';

// Most values need no waiting, unwrapping or parsing. These lead them past the steps that `general` takes to find that out.

export function dateShortcut(layout: Layout, general: Project): Project {
  return (value, room, run) =>
    value instanceof Date ? writeDate(value, layout, run) : general(value, room, run);
}

/** Generated, and unlike any other by its comment, so that each layout's tests have inline caches of their own. */
export function objectShortcut(layout: Layout, object: ProjectObject, general: Project): Project {
  const body = `// ${idOf(layout)}
    return (value, room, run) =>
      typeof value === 'object' && value !== null && room > 0 &&
      value.toJSON === undefined && value.then === undefined && !Array.isArray(value) &&
      !(value instanceof Converted || value instanceof Set || ArrayBuffer.isView(value))
        ? object(value, room - 1, run, value)
        : general(value, room, run);`;
  return new Function('Converted', 'object', 'general', body)(Converted, object, general);
}
