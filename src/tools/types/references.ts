import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { groupBy } from '../../core/faces/basics.js';
import { warn } from '../cli/command.js';
import { quoted } from '../cli/quoting.js';
import { annotationsOf } from './classes.js';
import type { Entry } from './entry.js';
import { block, keyText } from './spelling.js';

/** A relative path that ends as the compiled file does resolves under node16, bundler and node10 alike. */
export function specifier(file: string, out: string): string {
  const folder = path.dirname(out);
  const relative = path
    .relative(existsSync(folder) ? realpathSync(folder) : folder, file)
    .split(path.sep)
    .join('/');
  return quoted(relative.replace(/^(?!\.\.\/)/, './').replace(/(?:\.d)?\.([cm]?)tsx?$/, '.$1js'));
}

function byFile(entries: readonly Entry[]): [string, Entry[]][] {
  return [...groupBy(entries, ({ file }) => file)];
}

/** The lines that import the classes. */
export function importsOf(entries: readonly Entry[], out: string): string[] {
  return byFile(entries).flatMap(([file, own]) => {
    const named = own
      .filter(({ exportName }) => exportName !== 'default')
      .map(({ exportName, name }) => (exportName === name ? name : `${keyText(exportName)} as ${name}`));
    const clauses = own.filter(({ exportName }) => exportName === 'default').map(({ name }) => name);
    if (named.length > 0) clauses.push(`{ ${named.join(', ')} }`);
    return clauses.map((clause) => `import type ${clause} from ${specifier(file, out)};`);
  });
}

/** Marks for the classes that the compiler may not tell apart. A mark shows in `keyof`, so no other class gets one. */
export function marksOf(entries: readonly Entry[], out: string): string[] {
  const covers = (a: Entry, b: Entry): boolean =>
    b.fields.every(
      ({ property }) =>
        a.fields.some((field) => field.property === property) ||
        annotationsOf(a.target, property, entries).length > 0,
    );
  const twinsOf = (a: Entry): Entry[] => entries.filter((b) => a !== b && covers(a, b) && covers(b, a));
  // An interface merges with a generic class only if it repeats its type parameters.
  const canMark = ({ declaration, listedIn }: Entry): boolean =>
    declaration?.isGeneric === false && !listedIn;

  const marked = entries.filter((entry) => {
    if (entry.listedIn) return false;
    const twins = twinsOf(entry);
    const stuck = !canMark(entry) && twins.find((twin) => !canMark(twin));
    if (stuck)
      warn(
        `${entry.name} has the properties of ${stuck.name}. If their types match too, it keeps loose types.`,
      );
    return twins.length > 0 && canMark(entry);
  });
  return byFile(marked).map(([file, own]) => {
    const interfaces = own.map(({ exportName, name, key }) => {
      const head =
        exportName === 'default' ? `export default interface ${name}` : `export interface ${exportName}`;
      return `${head} ${block([`${quoted(`~model:${key}`)}?: never;`])}`;
    });
    return `// These marks tell apart classes with the same properties.\ndeclare module ${specifier(file, out)} ${block(interfaces)}`;
  });
}
