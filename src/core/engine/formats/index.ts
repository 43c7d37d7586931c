import type { KnownFormat } from '../../schema/format-names.js';
import { isDate, isDateTime, isDuration, isIsoDateTime, isIsoTime, isTime } from './date-time.js';
import { isEmail, isIdnEmail } from './email.js';
import { isHostname, isIdnHostname } from './hostname.js';
import { isIpv4, isIpv6 } from './ip.js';
import { isJsonPointer, isJsonPointerFragment, isRelativeJsonPointer } from './json-pointer.js';
import { isRegex } from './regex.js';
import { isIri, isIriReference, isUri, isUriReference } from './uri.js';
import { isUriTemplate } from './uri-template.js';
import { isUrl } from './url.js';
import { isUuid } from './uuid.js';

/** A check for one value of the `format` keyword. It checks values of its own type only, and never throws. */
export type Format =
  { type: 'string'; validate(text: string): boolean } | { type: 'number'; validate(value: number): boolean };

const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;

const ofString = (validate: (text: string) => boolean): Format => ({ type: 'string', validate });
const ofNumber = (validate: (value: number) => boolean): Format => ({ type: 'number', validate });

function signedInteger(bits: number): Format {
  const limit = 2 ** (bits - 1);
  return ofNumber((value) => Number.isInteger(value) && value >= -limit && value < limit);
}

/** Every format, by name. Each check takes time linear in the length of its input. */
export const FORMATS: Readonly<Record<string, Format>> = {
  // JSON Schema 2020-12
  'date-time': ofString(isDateTime),
  date: ofString(isDate),
  time: ofString(isTime),
  duration: ofString(isDuration),
  email: ofString(isEmail),
  'idn-email': ofString(isIdnEmail),
  hostname: ofString(isHostname),
  'idn-hostname': ofString(isIdnHostname),
  ipv4: ofString(isIpv4),
  ipv6: ofString(isIpv6),
  uri: ofString(isUri),
  'uri-reference': ofString(isUriReference),
  iri: ofString(isIri),
  'iri-reference': ofString(isIriReference),
  uuid: ofString(isUuid),
  'uri-template': ofString(isUriTemplate),
  'json-pointer': ofString(isJsonPointer),
  'relative-json-pointer': ofString(isRelativeJsonPointer),
  regex: ofString(isRegex),

  // OpenAPI
  int32: signedInteger(32),
  int64: signedInteger(64),
  float: ofNumber((value) => Number.isFinite(Math.fround(value))),
  double: ofNumber(Number.isFinite),
  byte: ofString((text) => text.length % 4 === 0 && BASE64.test(text)),
  binary: ofString(() => true),
  password: ofString(() => true),

  // Names that ajv-formats introduced
  url: ofString(isUrl),
  'iso-time': ofString(isIsoTime),
  'iso-date-time': ofString(isIsoDateTime),
  'json-pointer-uri-fragment': ofString(isJsonPointerFragment),
} satisfies Record<KnownFormat, Format>;
