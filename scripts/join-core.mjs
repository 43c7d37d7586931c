// Joins the core's modules in dist/ into one file. CommonJS repeats each name at every use across files, which
// costs a browser's bundle a seventh of its size, and Node takes longer to load many files than one.
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';

const source = path.join(import.meta.dirname, '../src/core');
const built = path.join(import.meta.dirname, '../dist/core');
const joined = path.join(built, 'joined.js');
const require = createRequire(import.meta.url);

/** The modules that stay as files, because other folders or the locales import them. */
const entries = [
  'index',
  ...readdirSync(path.join(source, 'faces')).map((file) => `faces/${path.parse(file).name}`),
  'messages/english-codes',
  'messages/locales/en',
  'messages/missing-messages',
  'messages/wording',
];

const fileOf = (entry) => path.join(built, `${entry}.js`);
const names = new Map(entries.map((entry) => [entry, Object.keys(require(fileOf(entry)))]));

const { metafile } = await build({
  stdin: {
    contents: entries.map((entry) => `export * from './${entry}.js';`).join('\n'),
    resolveDir: source,
  },
  absWorkingDir: source,
  tsconfig: path.join(import.meta.dirname, '../tsconfig.build.json'),
  outfile: joined,
  bundle: true,
  packages: 'external',
  format: 'cjs',
  platform: 'neutral',
  target: 'es2022',
  metafile: true,
});

for (const input of Object.keys(metafile.inputs).filter((file) => file.endsWith('.ts')))
  rmSync(fileOf(input.slice(0, -'.ts'.length)));

const core = require(joined);
for (const [entry, exported] of names) {
  const lost = exported.find((name) => !(name in core));
  if (lost) throw new Error(`Two of the core's entries export different things as ${lost}. Rename one.`);
  const lines = [
    "'use strict';",
    "Object.defineProperty(exports, '__esModule', { value: true });",
    `const core = require('./${path.posix.relative(path.posix.dirname(entry), 'joined.js')}');`,
    // Node finds the names for `import` by reading these lines.
    ...exported.map((name) => `exports.${name} = core.${name};`),
  ];
  writeFileSync(fileOf(entry), `${lines.join('\n')}\n`);
}
