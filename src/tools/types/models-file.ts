import path from 'node:path';
import { pascalCase } from '../../core/faces/basics.js';
import type { ResolvedField, ResolvedModel } from '../../core/faces/schemas.js';
import { warn } from '../cli/command.js';
import { banner } from '../cli/outputs.js';
import { quoted } from '../cli/quoting.js';
import { annotationsOf, type Core, type FoundClass } from './classes.js';
import type { Entry } from './entry.js';
import { groupsOf } from './groups.js';
import { importsOf, marksOf } from './references.js';
import { block, keyText, Names } from './spelling.js';
import { furtherKeys, typeText } from './type-text.js';

/** An annotation that can say no more than the schema does. */
const PLAIN = /^[!?]?:(string|number|boolean|null|undefined|Date|File|\[\]|[\s|])+$/;

/** The text of the file at `out` that lists the classes in `Models`. */
export function writeModels(classes: readonly FoundClass[], out: string, core: Core): string {
  const names = new Names();
  const known = [...new Set(classes.flatMap(({ target }) => core.getGroups(target)))].sort();
  const entries = classes.map((found): Entry => {
    const groups = groupsOf(found, known, core);
    const fields = [...groups.named.values()].flatMap((model) => model.body.fields);
    return { ...found, ...groups, fields, name: names.claim(nameOf(found)) };
  });
  const writer = new EntryWriter(entries, names);
  const models = block(entries.map((entry) => writer.entry(entry)));
  const helpers = [...writer.helpers].sort().join(', ');
  const imports = [
    ...(helpers ? [`import type { ${helpers} } from 'demarc';`] : []),
    ...importsOf(entries, out),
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

function instanceOf({ name, declaration }: Entry): string {
  return declaration && !declaration.isGeneric ? name : `InstanceType<typeof ${name}>`;
}

class EntryWriter {
  /** What the text so far needs from 'demarc'. */
  readonly helpers = new Set<string>();
  /** The shapes that no entry has: of unexported classes, and of views that were derived or joined. */
  readonly aliases: string[] = [];
  private readonly shapes = new Map<string, string>();
  private readonly aliased = new Map<string, string>();

  constructor(
    private readonly entries: readonly Entry[],
    private readonly names: Names,
  ) {
    for (const entry of entries)
      for (const [group, { identity }] of entry.named)
        this.shapes.set(
          identity,
          `Shape<${instanceOf(entry)}${group === 'default' ? '' : `, ${quoted(group)}`}>`,
        );
  }

  entry(entry: Entry): string {
    const other = entry.other && this.shape(entry.other);
    const named = [...entry.named]
      .map(([group, model]) => [group, this.shape(model)] as const)
      .filter(([, shape]) => shape !== other)
      .map(([group, shape]) => `${keyText(group)}: ${shape};`);
    const groups = [named, other ? [`[group: string]: ${other};`] : []].filter((lines) => lines.length > 0);
    const names = this.wireNames(entry);
    return `${entry.name}: ${block([
      `class: ${instanceOf(entry)};`,
      `groups: ${groups.map(block).join(' & ')};`,
      ...(names.length > 0 ? [`names: ${block(names)};`] : []),
    ])};`;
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
    const isFilled = ({ node, property }: ResolvedField): boolean => {
      if (owner?.named.get('default')?.identity !== identity || owner.other) return false;
      const annotations = annotationsOf(target, property, this.entries);
      const hasDefault = [node, ...(node.allOf ?? [])].some((part) => 'default' in part);
      return hasDefault && annotations.length > 0 && !annotations.some((text) => text.startsWith('?'));
    };
    const lines = body.fields.map(
      (field) =>
        `${keyText(field.property)}${field.required || isFilled(field) ? '' : '?'}: ${this.fieldType(field, owner)};`,
    );
    const isOpen = unknown === 'allow' || furtherKeys(body.keywords).length > 0;
    return block(isOpen ? [...lines, '[key: string]: unknown;'] : lines);
  }

  private fieldType({ node, property }: ResolvedField, owner: Entry | undefined): string {
    let hasClass = false;
    const text = typeText(node, (model) => {
      hasClass = true;
      return this.refer(model);
    });
    if (hasClass || !owner) return text;
    const annotations = annotationsOf(owner.target, property, this.entries);
    if (
      annotations.length > 0 &&
      annotations.every((annotation) => PLAIN.test(annotation)) &&
      !/\bunknown\b/.test(text)
    )
      return text;
    this.helpers.add('Narrowed');
    return `Narrowed<${text}, ${instanceOf(owner)}, ${quoted(property)}>`;
  }

  private refer(model: ResolvedModel): string {
    const listed = this.shapes.get(model.identity);
    if (listed !== undefined) {
      this.helpers.add('Shape');
      return listed;
    }
    const known = this.aliased.get(model.identity);
    if (known !== undefined) return known;
    const name = this.names.claim(model.name);
    this.aliased.set(model.identity, name); // Before its fields, which may lead back to it.
    this.aliases.push(`type ${name} = ${this.shape(model)};`);
    return name;
  }
}
