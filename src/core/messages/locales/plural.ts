import type { Message } from '../issue.js';
import { render } from '../wording.js';

/** A template for each CLDR plural category that a language has. `other` stands in for any that is left out. */
export type PluralForms = { readonly [Category in Intl.LDMLPluralRule]?: string } & {
  readonly other: string;
};

/**
 * A message whose form follows the number in the param `param`, by the plural rules of `locale`.
 *
 * @example
 * plural('en', 'limit', { one: '{property} needs a tag', other: '{property} needs {limit} tags' })
 */
export function plural(locale: string, param: string, forms: PluralForms): Message {
  const rules = new Intl.PluralRules(locale);
  return (values) => render(forms[rules.select(Number(values[param]))] ?? forms.other, values);
}
