export const ROUNDS = Number(process.env.ROUNDS ?? 15);
const SLICE_MS = 40;

let loops = 0;

/** A loop of its own for each contender, so that none shares a call site with another. */
function loopFor(run) {
  const body = `// ${loops++}
    return (pool, passes) => {
      const start = performance.now();
      for (let pass = 0; pass < passes; pass++) for (let i = 0; i < pool.length; i++) sink.last = run(pool[i]);
      return (performance.now() - start) / (passes * pool.length);
    };`;
  return new Function('run', 'sink', body)(run, {});
}

/** Takes each measurement once a round, starting with another each time. Gives their costs by name. */
export async function interleave(measurements, rounds = ROUNDS) {
  const names = Object.keys(measurements);
  const costs = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const index of names.keys()) {
      const name = names[(index + round) % names.length];
      costs[name].push(await measurements[name]());
    }
  }
  return costs;
}

/** Warms a function up, and gives a measurement of its milliseconds per input over the whole pool. */
export function timer(run, pool) {
  const loop = loopFor(run);
  let cost = loop(pool, 1);
  for (const start = performance.now(); performance.now() - start < 300;) cost = loop(pool, 1);
  const passes = Math.ceil(SLICE_MS / (cost * pool.length));
  return () => loop(pool, passes);
}

/** Times several functions over one pool. */
export function race(contenders, pool) {
  return interleave(
    Object.fromEntries(Object.entries(contenders).map(([name, run]) => [name, timer(run, pool)])),
  );
}

export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * share)];
}

/** The median of the rounds' ratios, with their quartiles. */
export function ratio(numerators, denominators) {
  const ratios = numerators.map((cost, round) => cost / denominators[round]);
  const [low, median, high] = [0.25, 0.5, 0.75].map((share) => quantile(ratios, share));
  const show = (value) => value.toFixed(median < 10 ? 2 : 1);
  return `${show(median)}× (${show(low)}–${show(high)})`;
}

/** Prints how many times as fast demarc is as each of the others. */
export function report(title, { demarc, ...others }) {
  const micros = (costs) => `${(quantile(costs, 0.5) * 1000).toFixed(3)} µs`.padStart(15);
  console.log(`\n${title}\n  ${'demarc'.padEnd(24)}${micros(demarc)}`);
  for (const [name, costs] of Object.entries(others))
    console.log(`  ${name.padEnd(24)}${micros(costs)}   ${ratio(costs, demarc)}`);
}
