import assert from 'node:assert';
import { setTimeout } from 'node:timers/promises';
import { viewOf } from '../libraries/demarc.mjs';
import { interleave, quantile } from '../measure.mjs';
import { order } from '../shapes.mjs';
import { checker, ts } from '../type-check.mjs';

function enumSource(size, decorator) {
  const members = Array.from({ length: size }, (_, index) => `V${index} = 'v${index}'`);
  return `import { Field } from 'demarc';
    enum Code { ${members.join()} }
    export class Place { ${decorator} code!: Code; }`;
}

async function enums() {
  console.log(`\nType-checking one @Field({ enum }), with TypeScript ${ts.version}`);
  for (const size of [500, 5000]) {
    const costs = await interleave({
      field: checker(enumSource(size, '@Field({ enum: Code })')),
      bare: checker(enumSource(size, '')),
    });
    const [field, bare] = [costs.field, costs.bare].map((rounds) => quantile(rounds, 0.5).toFixed(0));
    console.log(`  ${`${size} values`.padEnd(16)}${field} ms, and ${bare} ms without the decorator`);
  }
}

/** A weak reference holds until the turn ends, and its cache entry goes in a later one. */
async function settledHeap() {
  for (let turn = 0; turn < 5; turn++) {
    await setTimeout(10);
    globalThis.gc();
  }
  return process.memoryUsage().heapUsed;
}

async function views() {
  const item = viewOf(order);
  let maxItems = 0;
  const useAndDrop = (count) => {
    for (let index = 0; index < count; index++) {
      const list = item.array({ maxItems: ++maxItems });
      assert.deepEqual([list.parse([]), list.project([]), list.safeParse(0).success], [[], [], false]);
    }
    return settledHeap();
  };
  console.log('\nDistinct .array({ maxItems }) views, used and dropped');
  let before = await useAndDrop(500);
  for (const count of [500, 5000]) {
    const after = await useAndDrop(count);
    console.log(
      `  ${`${count} views`.padEnd(16)}${((after - before) / count).toFixed(0)} bytes kept for each`,
    );
    before = after;
  }
}

export const suites = { enums, views };
