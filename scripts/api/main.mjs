// Writes the report of the public API into api/, one file an entry point. With --check, only compares.
// Either way it fails when a name in api/released.txt is gone. With --release, it adds today's names to that file.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { readDeclarations } from './declarations.mjs';
import { currentMembers, lostMembers } from './released.mjs';
import { exportsOf, reportOf } from './report.mjs';

const { check, release } = parseArgs({
  options: { check: { type: 'boolean' }, release: { type: 'boolean' } },
}).values;
const root = fileURLToPath(new URL('../..', import.meta.url));
const folder = path.join(root, 'api');
const manifest = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
const layout = { ...(await resolveConfig(path.join(folder, 'any.md'))), parser: 'markdown' };
const { alone: program, whole } = readDeclarations(root);

const targetsOf = (target) =>
  typeof target === 'string' ? [target] : Object.values(target).flatMap(targetsOf);
const namesOf = (fileName) =>
  exportsOf(program, fileName)
    .map(([name]) => name.replace('export=', 'default'))
    .join();

const reports = new Map();
const homes = new Map();
const entries = new Map();
for (const [subpath, target] of Object.entries(manifest.exports)) {
  const name = path.posix.join(manifest.name, subpath);
  const fileNames = targetsOf(target)
    .filter((file) => /\.m?js$/.test(file))
    .map((file) => path.join(root, file.replace(/\.(m?)js$/, '.d.$1ts')));
  const fileName = fileNames.at(-1);
  if (fileName === undefined) continue;
  if (fileNames.some((other) => namesOf(other) !== namesOf(fileName))) {
    throw new Error(`${name} exports different names to import and to require. Make its index files agree.`);
  }
  entries.set(name, fileName);
  reports.set(
    `${path.posix.basename(name)}.md`,
    await format(reportOf(program, { name, fileName }, homes), layout),
  );
  for (const [, symbol] of exportsOf(program, fileName)) if (!homes.has(symbol)) homes.set(symbol, name);
}

const present = fs.existsSync(folder) ? fs.readdirSync(folder).filter((file) => file.endsWith('.md')) : [];
const textOf = (file) => fs.readFileSync(path.join(folder, file), 'utf8').replaceAll('\r\n', '\n');
const stale = [...new Set([...reports.keys(), ...present])].filter(
  (file) => !present.includes(file) || textOf(file) !== reports.get(file),
);

if (check && stale.length > 0) {
  console.error(`The public API differs from ${stale.map((file) => `api/${file}`).join(', ')}.`);
  console.error('Run npm run api, and commit the difference if you meant it.');
  process.exitCode = 1;
} else {
  fs.mkdirSync(folder, { recursive: true });
  for (const file of stale) {
    if (reports.has(file)) fs.writeFileSync(path.join(folder, file), reports.get(file));
    else fs.rmSync(path.join(folder, file));
    console.log(`Updated api/${file}`);
  }
}

const released = textOf('released.txt').split('\n').filter(Boolean);
const lost = lostMembers(whole, entries, released);
if (lost.length > 0) {
  console.error(
    `A release had these names, so programs may use them. Put them back:\n  ${lost.join('\n  ')}`,
  );
  process.exitCode = 1;
} else if (release) {
  const all = new Set([...released, ...currentMembers(whole, entries)]);
  fs.writeFileSync(path.join(folder, 'released.txt'), `${[...all].sort().join('\n')}\n`);
}
