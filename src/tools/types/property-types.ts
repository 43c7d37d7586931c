const PLAIN_WORD = /^(string|number|boolean|null|undefined|Date|File)$/;
const WORD = /[\p{ID_Continue}$]+/gu;

/** The type in an annotation, if it is made of names, unions and lists alone. */
const simpleTypeIn = (annotation: string): string | undefined =>
  /^[!?]?:[\s|]*((?:[\p{ID_Continue}$\s|]|\[\])+)$/u.exec(annotation)?.[1]?.replace(/\s+/g, ' ');

/** Whether an annotation can say no more than the schema does. */
export function isPlain(annotation: string): boolean {
  return (
    simpleTypeIn(annotation)
      ?.match(WORD)
      ?.every((word) => PLAIN_WORD.test(word)) === true
  );
}

/**
 * A property's type, for an entry's `properties`. The file can name plain types, and the `nested` classes of the
 * property's schema. Of any other type it says only whether it may have null. `parsed` is the schema's type.
 */
export function recordedType(
  annotations: readonly string[],
  nested: ReadonlyMap<string, string>,
  parsed: string,
): string {
  const [annotation = '', ...others] = new Set(annotations);
  const type = others.length === 0 ? simpleTypeIn(annotation) : undefined;
  if (type === undefined) return 'unknown';
  if (type.match(WORD)?.every((word) => PLAIN_WORD.test(word) || nested.has(word)))
    return type.replace(WORD, (word) => nested.get(word) ?? word);
  return /\b(null|unknown|any)\b/.test(`${type} ${parsed}`) ? 'unknown' : 'NonNullable<unknown>';
}
