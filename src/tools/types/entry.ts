import type { ResolvedField } from '../../core/faces/schemas.js';
import type { FoundClass } from './classes.js';
import type { Groups } from './groups.js';

/** A class with its entry in `Models`. */
export interface Entry extends FoundClass, Groups {
  /** Its name in the generated file. */
  readonly name: string;
  /** Its key in `Models`. */
  readonly key: string;
  /** The generated file of another package, if that has the entry. */
  readonly listedIn: string | undefined;
  readonly fields: readonly ResolvedField[];
}
