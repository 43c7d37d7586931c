import { covers, essenceOf } from '../../../core/faces/basics.js';
import { consumedTypes } from '../../../openapi/route.js';
import type { Framework, HttpRequest } from '../framework.js';
import type { MethodPlan, PartPlan } from '../plan/route-plan.js';
import type { Rejection } from '../problem/rejection.js';
import { addField, emptyForm, firstKey, isEmptyForm, isForm } from './form.js';
import { isGarbled, wrongEncoding } from './garbled.js';
import { readJsonParts } from './json-parts.js';
import { hasLegacyCharset, kindOf, type BodyKind } from './media-type.js';
import { earlierParts } from './parsed-parts.js';
import { parserRejection, unsupportedType } from './parser-failure.js';
import { sentBodyOf } from './sent-body.js';

const BYTE_ORDER_MARK = '\uFEFF';

/** The body as the app's parser gave it, undefined for none, or a Rejection. Only a multipart body gives a promise. */
export function readBody<Request extends HttpRequest>(
  framework: Framework<Request, never>,
  request: Request,
  plan: MethodPlan,
): unknown {
  const rejection = checkConsumes(request, plan);
  if (rejection !== undefined) return rejection;
  // `readPart` recalls a body that an earlier validate() has replaced.
  if (plan.body === undefined || earlierParts(request, 'body').length > 0) return undefined;
  const kind = kindOf(request.headers['content-type']);
  return kind === 'multipart'
    ? multipartBody(framework, request, plan, plan.body)
    : parsedBody(framework, request, plan, kind);
}

/** Whether the request announces any content. Chunks may turn out to hold none. */
function hasContent(request: HttpRequest): boolean {
  const { headers } = request;
  const length = headers['content-length'];
  if (length !== undefined) return Number(length) > 0;
  return headers['transfer-encoding'] !== undefined && sentBodyOf(request)?.isEmpty !== true;
}

function unsupported(request: HttpRequest, plan: MethodPlan): Rejection {
  return unsupportedType(request.headers['content-type'], consumedTypes(plan.spec));
}

/** Rejects a body that is outside the route's `consumes`. */
function checkConsumes(request: HttpRequest, plan: MethodPlan): Rejection | undefined {
  if (plan.consumes === undefined) return undefined;
  // HTTP/2 need not announce a length, so a parsed body counts as well.
  if (!hasContent(request) && (request.body === undefined || isEmptyForm(request.body))) return undefined;
  const essence = essenceOf(request.headers['content-type'] ?? '');
  for (const range of plan.consumes) if (covers(range, essence)) return undefined;
  return unsupported(request, plan);
}

/** What the app's parser made of a body that is not multipart: undefined for no body, or a Rejection. */
function parsedBody<Request extends HttpRequest>(
  framework: Framework<Request, never>,
  request: Request,
  plan: MethodPlan,
  kind: BodyKind,
): unknown {
  const body = framework.bodyOf(request);
  if (!hasContent(request) && isAbsent(request, body, framework.rawOf(request).httpVersionMajor)) {
    // A form whose boxes are all unticked has no content, and is still a form.
    return kind === 'form' && plan.body?.text.optional === false ? {} : undefined;
  }
  if (isUnparsed(request, body, kind)) return unsupported(request, plan);
  const contentType = request.headers['content-type'] ?? '';
  if (!framework.knowsCharsets && kind !== 'other' && hasLegacyCharset(contentType)) {
    return unsupportedType(undefined, [`${essenceOf(contentType)}; charset=utf-8`]);
  }
  if (isGarbled(request, kind, body)) return wrongEncoding();
  return kind === 'form' ? checkedForm(body) : body;
}

/** Express makes `{}` of no content. Under HTTP/2, content may come unannounced. */
function isAbsent(request: HttpRequest, body: unknown, httpVersion: number): boolean {
  if (body === undefined || body === '') return true;
  return isEmptyForm(body) && (httpVersion < 2 || sentBodyOf(request)?.isEmpty === true);
}

/** No view reads text or bytes, so a parser that only collected them has not read the body either. */
function isUnparsed(request: HttpRequest, body: unknown, kind: BodyKind): boolean {
  if (typeof body !== 'string') return body === undefined || body instanceof Uint8Array;
  // JSON can hold a string too, which is shorter than the body by its quotes.
  const length = sentBodyOf(request)?.length ?? Number(request.headers['content-length']);
  return kind !== 'json' || Buffer.byteLength(body) === length;
}

function checkedForm(body: unknown): unknown {
  if (!isForm(body)) return body;
  const first = firstKey(body) ?? '';
  // `curl -d '{…}'` labels JSON as a form. Read as one, the whole text would come back as an unknown key.
  if (/^[\s[]*\{/.test(first)) return unsupportedType(undefined, ['application/json']);
  if (!first.startsWith(BYTE_ORDER_MARK)) return body;
  const { [first]: marked, ...others } = body;
  const form = emptyForm();
  const name = first.slice(1);
  for (const value of [marked, others[name] ?? []].flat()) addField(form, name, value);
  return Object.assign(form, others, { [name]: form[name] });
}

/** The fields and files of a multipart body: undefined for no body, or a Rejection. */
async function multipartBody<Request extends HttpRequest>(
  framework: Framework<Request, never>,
  request: Request,
  plan: MethodPlan,
  body: PartPlan,
): Promise<unknown> {
  if (!hasContent(request) && framework.rawOf(request).httpVersionMajor < 2) return undefined;
  try {
    const form = await framework.multipartOf(request, body.wantsFiles);
    if (form === undefined) return unsupported(request, plan);
    const fields = await readJsonParts(form, body.jsonFields);
    return isGarbled(request, 'multipart', fields) ? wrongEncoding() : fields;
  } catch (error) {
    const rejection = parserRejection(error, request);
    if (rejection === undefined) throw error;
    return rejection;
  }
}
