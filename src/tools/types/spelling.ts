import { quoted } from '../cli/quoting.js';

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** A property's name, quoted if it must be. */
export function keyText(name: string): string {
  return IDENTIFIER.test(name) ? name : quoted(name);
}

/** Lines between braces. */
export function block(lines: readonly string[]): string {
  return lines.length === 0 ? '{}' : `{\n${lines.join('\n').replace(/^/gm, '  ')}\n}`;
}

/** Hands out names for types, each once. */
export class Names {
  private readonly taken = new Set(
    'Current Date Decoded File InstanceType Models Narrowed NonNullable Record Shape'.split(' '),
  );

  claim(wanted: string): string {
    // No reserved word starts with a capital.
    const plain = wanted
      .replace(/[^\p{ID_Continue}$]/gu, '')
      .replace(/^[a-z]/, (first) => first.toUpperCase());
    const base = IDENTIFIER.test(plain) ? plain : `Model${plain}`;
    let name = base;
    for (let count = 2; this.taken.has(name); count++) name = `${base}_${count}`;
    this.taken.add(name);
    return name;
  }
}
