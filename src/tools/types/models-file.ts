import path from 'node:path';
import { groupBy, pascalCase } from '../../core/faces/basics.js';
import { isReadOnly, type ResolvedField, type ResolvedModel } from '../../core/faces/schemas.js';
import { warn } from '../cli/command.js';
import { banner } from '../cli/outputs.js';
import { quoted } from '../cli/quoting.js';
import { annotationsOf, type Core, type FoundClass } from './classes.js';
import type { Entry } from './entry.js';
import { groupsOf } from './groups.js';
import { packagesAround } from './packages.js';
import { isPlain, recordedType } from './property-types.js';
import { importsOf, marksOf, specifier } from './references.js';
import { block, keyText, Names } from './spelling.js';
import { furtherKeys, typeText } from './type-text.js';

/** What the file is written from. */
export interface Findings {
  readonly classes: readonly FoundClass[];
  /** The properties that any of the loaded files declares. */
  readonly decorated: ReadonlySet<string>;
}

/** The text of the file at `out` that lists the classes in `Models`. */
export function writeModels({ classes, decorated }: Findings, out: string, core: Core): string {
  const names = new Names();
  const { prefix, listingOf } = packagesAround(out);
  const known = [...new Set(classes.flatMap(({ target }) => core.getGroups(target)))].sort();
  const entries = classes.map((found): Entry => {
    const groups = groupsOf(found, known, core);
    const fields = [...groups.named.values()].flatMap((model) => model.body.fields);
    const name = names.claim(nameOf(found));
    return { ...found, ...groups, fields, name, key: prefix + name, listedIn: listingOf(found.file) };
  });
  const writer = new EntryWriter(entries, names, decorated);
  const models = block(entries.filter(({ listedIn }) => !listedIn).map((entry) => writer.entry(entry)));
  const helpers = [...writer.helpers].sort().join(', ');
  const listings = new Set(entries.flatMap(({ listedIn }) => listedIn ?? []));
  const imports = [
    `import type {${helpers && ` ${helpers} `}} from 'demarc';`,
    ...[...listings].map((file) => `import type {} from ${specifier(file, out)};`),
    ...importsOf(
      entries.filter((entry) => writer.mentioned.has(entry)),
      out,
    ),
  ];
  const sections = [
    [`// ${banner('types')} Do not edit: change the classes, and run it again.`, ...imports].join('\n'),
    `declare module 'demarc' ${block([`interface Models ${models}`])}`,
    ...writer.aliases,
    ...marksOf(entries, out),
  ];
  return `${sections.join('\n\n')}\n`;
}

function nameOf({ target, exportName, file }: FoundClass): string {
  if (exportName !== 'default') return exportName;
  // Compilers make up a name for `export default class {}`.
  return /^$|^_?default(_\d+)?$|_default$/.test(target.name)
    ? pascalCase(path.parse(file).name)
    : target.name;
}

const hasDefault = ({ node }: ResolvedField): boolean =>
  [node, ...(node.allOf ?? [])].some((part) => 'default' in part);

/** The optional fields that a default fills in, as a union of their names. */
function filledKeys({ body }: ResolvedModel): string | undefined {
  const filled = body.fields.filter((field) => !field.required && hasDefault(field));
  return filled.map(({ property }) => quoted(property)).join(' | ') || undefined;
}

function readOnlyLine({ fields }: Entry): string[] {
  const names = new Set(
    fields.filter(({ node }) => isReadOnly(node)).map(({ property }) => quoted(property)),
  );
  return names.size > 0 ? [`readOnly: ${[...names].join(' | ')};`] : [];
}

/** The lines for the groups that have a name, and the line for all others. */
function byGroup(entry: Entry, textOf: (model: ResolvedModel) => string | undefined): string[][] {
  const other = entry.other && textOf(entry.other);
  const named = [...entry.named].flatMap(([group, model]) => {
    const text = textOf(model);
    return text === undefined || text === other ? [] : `${keyText(group)}: ${text};`;
  });
  return [named, other ? [`[group: string]: ${other};`] : []];
}

class EntryWriter {
  /** What the text so far needs from 'demarc'. */
  readonly helpers = new Set<string>();
  /** The shapes that no entry has: of unexported classes, and of views that were derived or joined. */
  readonly aliases: string[] = [];
  /** The classes that the text so far names. */
  readonly mentioned = new Set<Entry>();
  private readonly listed = new Map<string, readonly [Entry, group: string]>();
  private readonly aliased = new Map<string, string>();

  constructor(
    private readonly entries: readonly Entry[],
    private readonly names: Names,
    private readonly decorated: ReadonlySet<string>,
  ) {
    for (const entry of entries)
      for (const [group, { identity }] of entry.named) this.listed.set(identity, [entry, group]);
  }

  entry(entry: Entry): string {
    const member = (name: string, ...blocks: string[][]): string[] => {
      const full = blocks.filter((lines) => lines.length > 0);
      return full.length > 0 ? [`${name}: ${full.map(block).join(' & ')};`] : [];
    };
    return `${keyText(entry.key)}: ${block([
      `class: ${this.instanceOf(entry)};`,
      ...member('properties', this.properties(entry)),
      ...member('groups', ...byGroup(entry, (model) => this.shape(model))),
      ...member('defaults', ...byGroup(entry, filledKeys)),
      ...readOnlyLine(entry),
      ...member('names', this.wireNames(entry)),
    ])};`;
  }

  private instanceOf(entry: Entry): string {
    const { name, declaration } = entry;
    this.mentioned.add(entry);
    return declaration && !declaration.isGeneric ? name : `InstanceType<typeof ${name}>`;
  }

  /** The types that the properties have now, by which `Current` will see a change. */
  private properties(entry: Entry): string[] {
    return [...groupBy(entry.fields, ({ property }) => property)].flatMap(([property, fields]) => {
      const annotations = annotationsOf(entry.target, property, this.entries);
      if (annotations.length === 0 && !this.decorated.has(property)) return [];
      const nested = new Map<string, string>();
      const parsed = fields.map(({ node }) =>
        typeText(node, ({ target }) => {
          const owner = this.entries.find((other) => other.target === target);
          if (owner?.declaration?.isGeneric === false) nested.set(target.name, this.instanceOf(owner));
          return 'object';
        }),
      );
      return `${keyText(property)}: ${recordedType(annotations, nested, parsed.join(' | '))};`;
    });
  }

  private wireNames({ name, fields }: Entry): string[] {
    return [...new Set(fields.map(({ property }) => property))].flatMap((property) => {
      const keys = [...new Set(fields.filter((field) => field.property === property).map(({ key }) => key))];
      if (keys.length > 1)
        warn(`${name}.${property} has several wire names, so Wire shows each as optional.`);
      return keys.every((key) => key === property)
        ? []
        : `${keyText(property)}: ${keys.map(quoted).join(' | ')};`;
    });
  }

  private shape({ body, target, unknown, identity }: ResolvedModel): string {
    const owner = this.entries.find((entry) => entry.target === target);
    // A PATCH body gets no defaults, so a default alone promises nothing. In its default group the class decides.
    const isFilled = (field: ResolvedField): boolean => {
      if (owner?.named.get('default')?.identity !== identity || owner.other) return false;
      const annotations = annotationsOf(target, field.property, this.entries);
      return hasDefault(field) && annotations.length > 0 && !annotations.some((text) => text.startsWith('?'));
    };
    const lines = body.fields.map(
      (field) =>
        `${keyText(field.property)}${field.required || isFilled(field) ? '' : '?'}: ${this.fieldType(field, owner)};`,
    );
    const isOpen = unknown === 'allow' || furtherKeys(body.keywords).length > 0;
    const fields = block(isOpen ? [...lines, '[key: string]: unknown;'] : lines);
    if (!owner || owner.listedIn) return fields;
    this.helpers.add('Current');
    return `Current<${quoted(owner.key)}, ${fields}>`;
  }

  private fieldType({ node, property }: ResolvedField, owner: Entry | undefined): string {
    let hasClass = false;
    const text = typeText(node, (model) => {
      hasClass = true;
      return this.refer(model);
    });
    const hasCodec = text.includes('Decoded<');
    if (hasCodec) this.helpers.add('Decoded');
    // Only the property shows what a codec makes.
    if ((hasClass && !hasCodec) || !owner) return text;
    const annotations = annotationsOf(owner.target, property, this.entries);
    if (annotations.length > 0 && annotations.every(isPlain) && !/\bunknown\b/.test(text)) return text;
    this.helpers.add('Narrowed');
    return `Narrowed<${text}, ${this.instanceOf(owner)}, ${quoted(property)}>`;
  }

  private refer(model: ResolvedModel): string {
    const listed = this.listed.get(model.identity);
    if (listed !== undefined) {
      const [entry, group] = listed;
      this.helpers.add('Shape');
      return `Shape<${this.instanceOf(entry)}${group === 'default' ? '' : `, ${quoted(group)}`}>`;
    }
    const known = this.aliased.get(model.identity);
    if (known !== undefined) return known;
    const name = this.names.claim(model.name);
    this.aliased.set(model.identity, name); // Before its fields, which may lead back to it.
    this.aliases.push(`type ${name} = ${this.shape(model)};`);
    return name;
  }
}
