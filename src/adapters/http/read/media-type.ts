/** How a body's values are spelt: typed as JSON types them, or as the text of a form. */
export type BodyKind = 'json' | 'form' | 'multipart' | 'other';

/** `application/json`, from `Application/JSON; charset=utf-8`. */
export function essenceOf(contentType: string): string {
  const end = contentType.indexOf(';');
  return (end === -1 ? contentType : contentType.slice(0, end)).trim().toLowerCase();
}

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

/** Whether a media type, or a range such as `image/*` or `application/*+json`, covers an essence. */
export function covers(range: string, essence: string): boolean {
  const star = range.indexOf('*');
  if (star === -1) return range === essence;
  return (
    essence.startsWith(range.slice(0, star)) && essence.endsWith(range.slice(range.lastIndexOf('*') + 1))
  );
}

/** Whether a body's values are text, to be decoded by the schema. */
export function isTextBody(contentType: string | undefined): boolean {
  const kind = kindOf(contentType);
  return kind === 'form' || kind === 'multipart';
}
