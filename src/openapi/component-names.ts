import { groupBy } from '../core/faces/basics.js';
import { DemarcError } from '../core/index.js';
import type { Component, Writer } from './component.js';
import type { OpenApiVersion } from './options.js';

/** Components that write the same schema, and so share a name. */
interface Variant {
  /** The member that is nearest to the class without options. */
  readonly lead: Component;
  readonly members: readonly Component[];
}

const LEGAL_NAME = /^[\w.-]+$/;

/** The name of each component, by its key. A suffix appears only where one name has several schemas. */
export function nameComponents(
  components: readonly Component[],
  aliases: Readonly<Record<string, string>>,
  version: OpenApiVersion,
): Map<string, string> {
  const families = groupBy(components, ({ name }) => legalName(name));
  for (const [name, family] of families) checkNoClash(name, family);

  const taken = new Set(families.keys());
  const owners = new Map<string, string>();
  const names = new Map<string, string>();
  for (const [base, variants] of groupBy(variantsOf(families, version), ({ lead }) => legalName(lead.name))) {
    const [plain] = variants.sort((a, b) => byPlainness(a.lead, b.lead));
    const renamed = aliasOf(base, aliases) ?? base;
    for (const variant of variants) {
      const suffix = variant === plain ? '' : freeSuffix(base, variant.lead, plain?.lead, taken);
      const name = aliasOf(base + suffix, aliases) ?? renamed + suffix;
      if (owners.has(name)) {
        throw new DemarcError(
          'DEMARC_NAME_CLASH',
          `The option \`names\` gives both ${owners.get(name)} and ${base + suffix} the name "${name}". Choose another for one of them.`,
        );
      }
      owners.set(name, base + suffix);
      for (const { key } of variant.members) names.set(key, name);
    }
  }
  return names;
}

/** Splits each family by schema. A split changes the schemas that refer to it, so this repeats until none does. */
function variantsOf(families: Map<string, Component[]>, version: OpenApiVersion): Variant[] {
  let groups = [...families.values()];
  for (let count = -1; count !== groups.length;) {
    count = groups.length;
    const groupOf = new Map(groups.flatMap((group, index) => group.map(({ key }) => [key, index] as const)));
    const writer: Writer = { version, link: ({ key }) => `#/${groupOf.get(key)}` };
    groups = groups.flatMap((group) =>
      group.length === 1
        ? [group]
        : [...groupBy(group, (member) => JSON.stringify(member.write(writer))).values()],
    );
  }
  return groups.map((members) => ({
    members,
    lead: members.reduce((a, b) => (byPlainness(a, b) <= 0 ? a : b)),
  }));
}

function byPlainness(a: Component, b: Component): number {
  const [first, second] = [a.traits.join(), b.traits.join()];
  return a.traits.length - b.traits.length || Number(first > second) - Number(first < second);
}

function freeSuffix(
  base: string,
  variant: Component,
  plain: Component | undefined,
  taken: Set<string>,
): string {
  const words = variant.traits.filter((trait) => !plain?.traits.includes(trait)).join('');
  let suffix = words;
  for (let number = 2; taken.has(base + suffix); number++) suffix = words + number;
  taken.add(base + suffix);
  return suffix;
}

function checkNoClash(name: string, family: readonly Component[]): void {
  const kinds = [...groupBy(family, ({ origin }) => origin).values()].map(([member]) => member?.kind);
  if (kinds.length === 1) return;
  const remedies = [
    ...(kinds.includes('class') ? [`name a class with @Model({ name: '…' })`] : []),
    ...(kinds.includes('enum') ? ['give an enum another `title`'] : []),
  ];
  throw new DemarcError(
    'DEMARC_NAME_CLASH',
    `${kinds.length} different schemas (${kinds.join(', ')}) would be the component "${name}". To tell them apart, ${remedies.join(', or ')}.`,
  );
}

function aliasOf(name: string, aliases: Readonly<Record<string, string>>): string | undefined {
  if (!Object.hasOwn(aliases, name)) return undefined;
  const alias = aliases[name];
  if (typeof alias === 'string' && LEGAL_NAME.test(alias)) return alias;
  throw new DemarcError(
    'DEMARC_BAD_OPTION',
    `names.${name} is ${JSON.stringify(alias)}. A component's name has only ASCII letters, digits, ".", "-" and "_".`,
  );
}

/** OpenAPI allows few characters in a name. Other letters become their code points, so that names stay apart. */
function legalName(name: string): string {
  const legal = name
    .replace(/\s+(.?)/gu, (_, next: string) => next.toUpperCase())
    .replace(/[^\w.-]/gu, (char) =>
      /[\p{L}\p{N}]/u.test(char) ? `u${char.codePointAt(0)?.toString(16)}` : '_',
    );
  return legal === '' ? 'Unnamed' : legal;
}
