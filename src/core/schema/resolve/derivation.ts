import { pascalCase } from '../../base/words.js';

/** How a view departs from what its class or schema declares, at one place in a value. */
export interface Derivation {
  /** Only these fields remain. */
  readonly picked?: readonly string[] | undefined;
  readonly omitted?: readonly string[] | undefined;
  /** Whether the fields are required, whatever they declare. */
  readonly required?: boolean | undefined;
  readonly noDefaults?: true | undefined;
  /** No field further down is required either. */
  readonly deep?: true | undefined;
  /** The value is a merge patch for what the other members describe. */
  readonly patch?: true | undefined;
  readonly writable?: true | undefined;
  /** A union's tag, which stays required. */
  readonly tag?: string | undefined;
}

export const AS_DECLARED: Derivation = {};

export const isAsDeclared = (derivation: Derivation): boolean =>
  Object.values(derivation).every((value) => value === undefined);

/** Whether fields may be missing. */
export const isPartial = ({ required, patch }: Derivation): boolean => required === false || patch === true;

/** Whether a field, known by any of these names, is gone. */
export function lacks({ picked, omitted }: Derivation, ...names: string[]): boolean {
  const lists = (list: readonly string[]): boolean => names.some((name) => list.includes(name));
  return (picked !== undefined && !lists(picked)) || (omitted !== undefined && lists(omitted));
}

/** One derivation after another, in a form that is equal for equal results. */
export function combined(first: Derivation, second: Derivation): Derivation {
  const kept = (second.picked ?? first.picked)?.filter((name) => !lacks(first, name) && !lacks(second, name));
  const omitted = [...(first.omitted ?? []), ...(second.omitted ?? [])];
  const both = {
    picked: kept && [...new Set(kept)].sort(),
    omitted: kept || omitted.length === 0 ? undefined : [...new Set(omitted)].sort(),
    required: second.required ?? first.required,
    noDefaults: first.noDefaults ?? second.noDefaults,
    deep: first.deep ?? second.deep,
    patch: first.patch ?? second.patch,
    writable: first.writable ?? second.writable,
  };
  return { ...both, tag: isPartial(both) ? (first.tag ?? second.tag) : undefined };
}

/** What holds for the value of a field. */
export function ofFields({ deep, patch, writable }: Derivation): Derivation {
  return { required: deep && false, noDefaults: deep, deep, patch, writable };
}

/** What holds for the items of a list. A merge patch replaces a list, so they are whole there. */
export function ofItems(derivation: Derivation): Derivation {
  return derivation.patch ? { ...derivation, patch: undefined, noDefaults: true } : derivation;
}

/** `OnlyIdAndName`, `WithoutEmail`, `DeepPartial`: what a derivation adds to a name. */
export function suffixOf({ picked, omitted, required, deep, patch, writable }: Derivation): string {
  const listed = (word: string, names: readonly string[] | undefined): string =>
    names ? `${word}${names.map(pascalCase).join('And')}` : '';
  return [
    listed('Only', picked),
    listed('Without', omitted),
    writable ? 'Writable' : '',
    deep ? 'DeepPartial' : required === false ? 'Partial' : '',
    required ? 'Required' : '',
    patch ? 'MergePatch' : '',
  ].join('');
}
