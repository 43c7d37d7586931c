import { existsSync } from 'node:fs';
import path from 'node:path';
import { UsageError } from '../cli/command.js';
import { shown } from '../cli/inputs.js';

/** Rejects a name that the compiler would ignore, or would take for another module. */
export function checkOutName(out: string): void {
  const [ending = '', declaration, kind = ''] = /(\.d)?\.([cm]?)ts$/.exec(out) ?? [];
  const stem = out.slice(0, -ending.length);
  const existing = (base: string, extensions: readonly string[]): string | undefined =>
    extensions.map((extension) => `${base}.${extension}`).find(existsSync);
  const refuse = (reason: string): never => {
    const safe = shown(path.join(path.dirname(out), 'demarc-types.ts'));
    const removal = existsSync(out) ? `, and delete ${shown(out)} if this command wrote it` : '';
    throw new UsageError(`${reason}. Choose a name of its own, such as --out ${safe}${removal}.`);
  };

  const source = declaration && existing(stem, kind ? [`${kind}ts`] : ['ts', 'tsx']);
  if (source) refuse(`tsc ignores ${shown(out)} beside ${shown(source)}`);
  // Beside a .ts file, a .js file may be what it compiles to.
  const siblings = declaration ? [`${kind}js`] : kind ? [] : ['tsx'];
  const hidden =
    existing(stem, siblings) ??
    (kind ? undefined : existing(path.join(stem, 'index'), ['ts', 'tsx', 'd.ts', 'js']));
  if (hidden)
    refuse(`${shown(out)} would hide ${shown(hidden)} from an import of './${path.basename(stem)}'`);
}
