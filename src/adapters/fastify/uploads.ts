import type { FastifyRequest } from 'fastify';
import { DemarcError } from '../../core/index.js';
import { addField, emptyForm, isForm, type Form } from '../http/read/form.js';
import { JSON_PART } from '../http/read/json-parts.js';
import { TruncatedPart } from '../http/read/parser-failure.js';

/** A part as @fastify/multipart gives it. Its own types are not used, since the package is optional. */
interface Part {
  type: 'file' | 'field';
  fieldname: string;
  value?: unknown;
  valueTruncated?: boolean;
  filename?: string;
  mimetype: string;
  file?: { truncated: boolean; resume(): void };
  _buf?: Buffer | null;
  toBuffer(): Promise<Buffer>;
}

const SEEN = Symbol('demarc.parts');

interface Uploading {
  body: unknown;
  routeOptions: { config: object };
  isMultipart?(): boolean;
  parts?(options?: unknown): AsyncIterable<Part>;
  [SEEN]?: Part[];
}

/** `attachFieldsToBody: 'keyValues'` keeps only an upload's bytes, so its name and type are noted as the parts go by. */
export function watchParts(request: FastifyRequest): void {
  const uploading = request as Uploading; // The members that @fastify/multipart adds, if it is there.
  const parts = uploading.parts?.bind(request);
  if (parts !== undefined) {
    const seen: Part[] = (uploading[SEEN] = []);
    uploading.parts = async function* (options) {
      for await (const part of parts(options)) {
        seen.push(part);
        yield part;
      }
    };
  }
}

/** The fields and files of a multipart body as one form, in whichever mode the parser runs. */
export async function multipartForm(request: FastifyRequest, wantsFiles: boolean): Promise<Form | undefined> {
  const uploading = request as Uploading; // As above.
  if (isForm(uploading.body) && !Buffer.isBuffer(uploading.body)) {
    return attachedForm(uploading.body, uploading[SEEN] ?? [], wantsFiles);
  }
  if (uploading.parts === undefined || uploading.isMultipart?.() !== true) return undefined;
  const parts: Part[] = [];
  for await (const part of uploading.parts(Reflect.get(uploading.routeOptions.config, 'multipartOptions'))) {
    parts.push(part);
    if (part.file && (wantsFiles || part.mimetype === JSON_PART)) await part.toBuffer();
    else part.file?.resume();
  }
  const form = emptyForm();
  for (const part of parts) addField(form, part.fieldname, valueOf(part, wantsFiles));
  return form;
}

function attachedForm(body: Form, seen: readonly Part[], wantsFiles: boolean): Form {
  seen.forEach(assertWhole);
  const form = emptyForm();
  for (const [name, entry] of Object.entries(body)) {
    const values = [entry].flat().map((value) => {
      if (isPart(value, body)) return valueOf(value, wantsFiles);
      if (!Buffer.isBuffer(value)) return value;
      const part = seen.find(({ _buf }) => _buf === value);
      return part ? valueOf(part, wantsFiles) : new File([value], value.length > 0 ? name : '');
    });
    form[name] = Array.isArray(entry) ? values : values[0];
  }
  return form;
}

/** A field sent as JSON can look like a part, but cannot point back at the body. */
function isPart(value: unknown, body: Form): value is Part {
  return isForm(value) && isForm(value.fields) && (value.fields === body || isCyclic(value, value.fields));
}

function isCyclic(part: Form, fields: Form): boolean {
  return typeof part.fieldname === 'string' && [fields[part.fieldname]].flat().includes(part);
}

function assertWhole(part: Part): void {
  if (part.valueTruncated || part.file?.truncated) throw new TruncatedPart(part.fieldname);
}

function valueOf(part: Part, wantsFiles: boolean): unknown {
  assertWhole(part);
  // The app's `onFile` may have put a value in a file's place.
  if (part.type === 'field' || (part.value !== undefined && !Buffer.isBuffer(part.value))) return part.value;
  const content = part.value ?? part._buf;
  if (!content && wantsFiles) {
    throw new DemarcError(
      'DEMARC_NO_PARSER',
      "A file() field needs the upload's content, which onFile has used up. Call part.toBuffer() there, or set part.value to a File.",
    );
  }
  // Browsers escape these three in a name, and multer restores them.
  const name = (part.filename ?? '').replace(/%(?:0A|0D|22)/gi, decodeURIComponent);
  return new File(content ? [content] : [], name, { type: part.mimetype });
}
