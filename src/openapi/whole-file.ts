import { isPlainObject } from '../core/faces/basics.js';
import { layoutOf, nodeOf, toView } from '../core/faces/schemas.js';
import { view, type FileOptions, type FileSchema, type View, type ViewLike } from '../core/index.js';

export function isFileSchema(value: unknown): value is FileSchema {
  return isPlainObject(value) && Object.hasOwn(value, '$file');
}

/** The view of a request's or a response's body, for which `file()` may stand. */
export function toBodyView(body: ViewLike | FileSchema): View {
  return isFileSchema(body) ? view(body) : toView(body);
}

/** The options of the file that a body is, if it is one. */
export function wholeFileOf(body: View): FileOptions | undefined {
  return layoutOf(nodeOf(body)).file;
}
