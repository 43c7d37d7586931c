/** `application/json`, from `Application/JSON; charset=utf-8`. */
export function essenceOf(contentType: string): string {
  const end = contentType.indexOf(';');
  return (end === -1 ? contentType : contentType.slice(0, end)).trim().toLowerCase();
}

/** Whether a media type, or a range such as `image/*` or `application/*+json`, covers an essence. */
export function covers(range: string, essence: string): boolean {
  const star = range.indexOf('*');
  if (star === -1) return range === essence;
  return (
    essence.startsWith(range.slice(0, star)) && essence.endsWith(range.slice(range.lastIndexOf('*') + 1))
  );
}
