const codes = new Set<string>();

/** Notes rule codes whose English comes with the rule, so that `missingMessages` asks no English catalog for them. */
export function markAsWordedInEnglish(ruleCodes: readonly string[]): void {
  for (const code of ruleCodes) codes.add(code);
}

export function isWordedInEnglish(code: string): boolean {
  return codes.has(code);
}
