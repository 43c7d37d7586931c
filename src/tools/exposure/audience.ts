// Who gets past a route's guards: as the report's text, and as conditions that can be compared.

import type { GuardPlan } from '../../adapters/http/guard/guard.js';
import type { GuardTerms } from '../../openapi/auth.js';

/** Guards as their code writes them, such as `(bearer.scopes("read") or key) and tenant.optional()`. Empty for none. */
export function guardsText(gates: readonly (readonly GuardTerms[])[]): string {
  const texts = [...new Set(gates.map((anyOf) => anyOf.map(guardText).join(' or ')))];
  return texts.map((text) => (texts.length > 1 && text.includes(' or ') ? `(${text})` : text)).join(' and ');
}

function guardText(terms: GuardTerms): string {
  const { name, scopes, tests, isOptional } = terms as GuardPlan; // `guard` is all that makes terms.
  return [
    name,
    ...(scopes.length > 0
      ? [
          `scopes(${scopes
            .toSorted()
            .map((scope) => `"${scope}"`)
            .join(', ')})`,
        ]
      : []),
    ...tests.map((test) => `only(${/^(?:bound )*([\w$]+)$/.exec(test.name)?.[1] ?? '…'})`),
    ...(isOptional ? ['optional()'] : []),
  ].join('.');
}

/** The ways in. A caller needs all the conditions of any one, so a way without conditions is open to anyone. */
export function waysOf(guards: string): string[][] {
  return (guards.match(/.+?(?: and |$)/g) ?? []).reduce<string[][]>(
    (ways, gate) => {
      const anyOf = gate
        .replace(/^\((.*)\)$/, '$1')
        .split(' or ')
        .map(conditionsOf);
      return ways.flatMap((way) => anyOf.map((conditions) => [...way, ...conditions]));
    },
    [[]],
  );
}

function conditionsOf(guard: string): string[] {
  if (guard.endsWith('.optional()')) return [];
  const [name = ''] = guard.split(/\.(?:scopes|only)\(/);
  const parts = guard.match(/"[^"]*"|\.only\([^)]*\)/g) ?? [];
  // Tests without a name are told apart by their count.
  const counted = parts.map(
    (part, index) => part + parts.slice(0, index).filter((other) => other === part).length,
  );
  return [name, ...counted.map((part) => `${name} ${part}`)];
}

export const admitsAnyone = (guards: string): boolean => waysOf(guards).some((way) => way.length === 0);
