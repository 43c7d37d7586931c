// Runs the JSON Schema Test Suite's draft 2020-12 files, from DIR/keywords and DIR/formats, through `isValid`.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isValid } from 'demarc';
import { holding } from '../core/models.js';

// Classes are demarc's references, so a case that is about JSON Schema's own has no counterpart.
const USES_REFERENCES = /"\$(ref|id|defs|anchor|dynamicRef|dynamicAnchor)":/;

function verdictsOf(schema, tests): (boolean | string)[] {
  const Holder = holding({
    allOf: [typeof schema === 'object' ? { ...schema, $schema: undefined } : schema],
  });
  return tests.map(({ data }) => {
    try {
      return isValid({ value: data }, Holder);
    } catch (error) {
      return String(error);
    }
  });
}

function run(folder: string): { total: number; misses: string[] } {
  const results = readdirSync(folder).flatMap((file) =>
    JSON.parse(readFileSync(join(folder, file), 'utf8'))
      .filter(({ schema }) => !USES_REFERENCES.test(JSON.stringify(schema)))
      .flatMap(({ description, schema, tests }) =>
        verdictsOf(schema, tests).map((verdict, index) => ({
          passed: verdict === tests[index].valid,
          name: `${file}: ${description}: ${tests[index].description} (got ${verdict})`,
        })),
      ),
  );
  return { total: results.length, misses: results.filter(({ passed }) => !passed).map(({ name }) => name) };
}

const [directory] = process.argv.slice(2);
if (directory === undefined) {
  console.error('Usage: npm run conformance -- DIR, where DIR holds the folders keywords and formats.');
  process.exit(2);
}

for (const kind of ['keywords', 'formats']) {
  const { total, misses } = run(join(directory, kind));
  console.log(`${kind}: ${total - misses.length} of ${total}`);
  for (const miss of misses) console.log(`  ${miss}`);
  if (total === 0 || misses.length > 0) process.exitCode = 1;
}
