import assert from 'node:assert';
import { viewOf } from '../libraries/demarc.mjs';
import { interleave, ratio, timer } from '../measure.mjs';
import { poolOf, sample, spoil } from '../samples.mjs';
import { order } from '../shapes.mjs';

function heapAfterCollection() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** The bytes that one call allocates: the median over calls, so that a collection during one does not count. */
function allocated(run, input) {
  const sizes = Array.from({ length: 21 }, () => {
    const before = process.memoryUsage().heapUsed;
    run(input);
    return process.memoryUsage().heapUsed - before;
  });
  return sizes.sort((a, b) => a - b)[10];
}

const spoilLast = (value) => ({
  ...value,
  lines: value.lines.with(-1, { ...value.lines.at(-1), quantity: 0 }),
});
const spoilAll = (value) => ({ ...value, lines: value.lines.map((line) => ({ ...line, quantity: 0 })) });

async function scale() {
  const { safeParse } = viewOf(order);
  console.log('\nTen times the input: an order of 10,000 lines against one of 1,000');
  for (const [name, change] of Object.entries({
    valid: (value) => value,
    'last line bad': spoilLast,
    'every line bad': spoilAll,
  })) {
    // Both pools hold as many lines, so that neither fits a cache that the other does not.
    const [small, large] = [1000, 10_000].map((lines) =>
      poolOf(() => change(sample(order, lines)), 40_000 / lines),
    );
    assert.equal(safeParse(large[0]).success, name === 'valid');
    const costs = await interleave({ small: timer(safeParse, small), large: timer(safeParse, large) });
    const [few, many] = [small, large].map(([input]) => allocated(safeParse, input));
    console.log(
      `  ${name.padEnd(16)}time ${ratio(costs.large, costs.small)}, allocated ${(many / few).toFixed(2)}× (${few} and ${many} bytes)`,
    );
  }
}

function heap() {
  const { safeParse } = viewOf(order);
  const pool = [...poolOf(() => sample(order)), ...poolOf(() => spoil(sample(order)))];
  const parseMany = (count) => {
    for (let index = 0; index < count; index++) safeParse(pool[index % pool.length]);
    return heapAfterCollection();
  };
  const before = parseMany(200_000);
  const growth = parseMany(1_000_000) - before;
  console.log(
    `\nA million parses, half of them invalid\n  the heap changed by ${(growth / 1024).toFixed(1)} KiB`,
  );
}

export const suites = { scale, heap };
