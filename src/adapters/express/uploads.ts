import { isUtf8 } from 'node:buffer';
import { openAsBlob } from 'node:fs';
import { rm } from 'node:fs/promises';
import { DemarcError } from '../../core/index.js';
import { addField, emptyForm, isForm, type Form } from '../http/read/form.js';

/** A file as multer leaves it. Memory storage sets `buffer`, and disk storage `destination` and `path`. */
interface Upload {
  fieldname: string;
  originalname: string;
  mimetype: string;
  buffer?: Buffer;
  destination?: string;
  path?: string;
}

/** The members that `single`, and `array`, `fields` or `any`, fill. */
type Uploading = object & { file?: unknown; files?: unknown };

function uploadsOf({ file, files }: Uploading): Upload[] {
  const all = [file, ...Object.values(files ?? {})].flat();
  return all.filter((each): each is Upload => isForm(each) && typeof each.originalname === 'string');
}

function diskPathOf({ destination, path }: Upload): string | undefined {
  return destination === undefined ? undefined : path;
}

/** The fields and files that multer read, as one form. */
export async function multerForm(request: Uploading, fields: Form, wantsFiles: boolean): Promise<Form> {
  const form = flatten(fields);
  for (const upload of uploadsOf(request)) {
    const path = diskPathOf(upload);
    const content = upload.buffer ?? (path === undefined ? undefined : await openAsBlob(path));
    if (content !== undefined) {
      addField(
        form,
        asUtf8(upload.fieldname),
        new File([content], asUtf8(upload.originalname), { type: upload.mimetype }),
      );
    } else if (wantsFiles) {
      throw new DemarcError(
        'DEMARC_NO_PARSER',
        "A file() field needs the upload's content, which this storage engine has sent elsewhere. Use multer's memory or disk storage.",
      );
    }
  }
  return form;
}

/** Removes what multer wrote to disk for a rejected request, as multer does for its own rejections. */
export function discardUploads(request: Uploading): void {
  for (const upload of uploadsOf(request)) {
    const path = diskPathOf(upload);
    if (path !== undefined) rm(path, { force: true }).catch((error: Error) => process.emitWarning(error));
  }
}

/** Browsers send names as UTF-8, and multer reads them as Latin-1 unless told otherwise. */
function asUtf8(name: string): string {
  if (!/[\x80-\xff]/.test(name) || /[\u0100-\uffff]/.test(name)) return name;
  const bytes = Buffer.from(name, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : name;
}

/** Undoes multer's nesting, which makes an array of a billion holes from `a[999999999]`. */
function flatten(fields: Form): Form {
  const form = emptyForm();
  const pending = Object.entries(fields);
  // The loop also visits what it appends, so no depth of nesting can overflow the stack.
  for (const [name, value] of pending) {
    const members = isNested(value) ? Object.entries(value) : [];
    if (members.length === 0) form[asUtf8(name)] = Array.isArray(value) ? [...value] : value;
    for (const [key, member] of members) pending.push([key === '' ? name : `${name}[${key}]`, member]);
  }
  return form;
}

function isNested(value: unknown): value is object {
  if (!Array.isArray(value)) return isForm(value) && Object.getPrototypeOf(value) === null;
  const items = Object.values(value);
  return items.length !== value.length || items.some((item) => typeof item !== 'string');
}
