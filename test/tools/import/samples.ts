import fc from 'fast-check';

/** A schema of any dialect, read loosely. */
export type Raw = any;

const FORMATS: Record<string, string> = {
  'date-time': '2024-02-29T10:00:00Z',
  date: '2024-02-29',
  time: '10:00:00Z',
  email: 'ada@example.com',
  uri: 'https://example.com/a',
  url: 'https://example.com/a',
  uuid: '6fa459ea-ee8a-4ca4-894e-db77e160355e',
  json: '{}',
  byte: 'aGk=',
};
const STRAYS = [null, true, 0, -1, 1.5, 7, 1000, '', 'a', 'not this!', [], [1], ['a', 'a'], {}, { a: 1 }];

export function valueAt(document: Raw, pointer: string): Raw {
  const keys = decodeURIComponent(pointer).split('/').slice(1);
  return keys.reduce((value, key) => value?.[key.replaceAll('~1', '/').replaceAll('~0', '~')], document);
}

/** Seeded values for a schema: a third aim to be valid, and the others stray now and then. */
export function samplesOf(document: Raw, schema: Raw, count: number): unknown[] {
  const dice = fc.sample(fc.noBias(fc.nat(9999)), { seed: 7, numRuns: 4999 });
  let rolls = 0;
  let faults = 0;
  const below = (limit: number): number => (dice[rolls++ % dice.length] ?? 0) % limit;
  const pick = (list: Raw[]): Raw => list[below(list.length)];
  const strays = (): boolean => below(100) < faults;
  const isMap = (value: Raw): boolean => typeof value === 'object' && value !== null && !Array.isArray(value);

  function make(node: Raw, depth: number): Raw {
    if (!isMap(node) || depth > 12 || strays()) return pick(STRAYS);
    if (node.nullable && below(5) === 0) return null;
    if ('const' in node) return node.const;
    if (node.enum) return pick(node.enum);
    const branches = node.oneOf ?? node.anyOf;
    const members = [
      node.$ref && valueAt(document, node.$ref),
      ...(node.allOf ?? []),
      branches && pick(branches),
    ];
    const parts = members.filter(Boolean).map((member) => make(member, depth + 1));
    if (parts.length === 0 || node.properties) parts.unshift(byType(node, depth + 1));
    return parts.every(isMap) ? Object.fromEntries(parts.flatMap(Object.entries)) : parts[0];
  }

  function byType(node: Raw, depth: number): Raw {
    const type = pick([node.type ?? (node.properties ? 'object' : 'string')].flat());
    if (type === 'null') return null;
    if (type === 'boolean') return below(2) === 0;
    if (type === 'integer' || type === 'number') {
      const bounds = [
        node.minimum,
        node.maximum,
        node.exclusiveMinimum,
        node.exclusiveMaximum,
        node.multipleOf,
      ];
      return (pick(bounds.filter(Number.isFinite)) ?? 2) + below(3) - 1;
    }
    if (type === 'array') {
      const tuple: Raw[] = node.prefixItems ?? (Array.isArray(node.items) ? node.items : []);
      const length = (node.minItems ?? 0) + (depth > 5 ? 0 : below(3));
      return Array.from({ length }, (_, index) => make(tuple[index] ?? node.items, depth));
    }
    if (type !== 'object')
      return (
        FORMATS[node.format] ?? (node.pattern && node.example) ?? 'a'.repeat((node.minLength ?? 0) + below(3))
      );
    const entries = Object.entries(node.properties ?? {})
      .filter(([key]) =>
        Array.isArray(node.required) && node.required.includes(key) ? !strays() : below(depth + 1) === 0,
      )
      .map(([key, child]) => [key, make(child, depth)]);
    if (strays() || (node.additionalProperties && below(2) === 0))
      entries.push(['extra', make(node.additionalProperties, depth)]);
    return Object.fromEntries(entries);
  }

  return Array.from({ length: count }, (_, index) => {
    faults = [0, 5, 25][index % 3] ?? 0;
    return make(schema, 0);
  });
}
