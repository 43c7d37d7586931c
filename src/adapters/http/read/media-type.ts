import { essenceOf } from '../../../core/faces/basics.js';

/** How a body's values are encoded: typed as JSON types them, or as the text of a form. */
export type BodyKind = 'json' | 'form' | 'multipart' | 'other';

/** The kind of body that a `Content-Type` announces. */
export function kindOf(contentType: string | undefined): BodyKind {
  if (contentType === 'application/json') return 'json';
  const essence = essenceOf(contentType ?? '');
  if (essence === 'application/json' || essence.endsWith('+json')) return 'json';
  if (essence === 'application/x-www-form-urlencoded') return 'form';
  return essence.startsWith('multipart/') ? 'multipart' : 'other';
}

/** Whether a `Content-Type` names a charset that reading it as Unicode would garble. */
export function hasLegacyCharset(contentType: string): boolean {
  return contentType.includes(';') && /;\s*charset=(?!"?(?:utf-?\d|us-ascii))/i.test(contentType);
}

/** Whether a body's values are text, to be decoded by the schema. */
export function isTextBody(contentType: string | undefined): boolean {
  const kind = kindOf(contentType);
  return kind === 'form' || kind === 'multipart';
}

/** A media type for text that is sent as UTF-8, whatever charset it named. */
export function inUtf8(contentType: string): string {
  return `${contentType.replace(/;\s*charset=[^;]*/i, '')}; charset=utf-8`;
}
