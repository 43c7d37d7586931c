import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { interleave, quantile, report } from '../measure.mjs';

const ITEMS = Number(process.env.ITEMS ?? 1_000_000);
const CLIENTS = Number(process.env.CLIENTS ?? 1000);
const SAMPLES = 10;
/** Most of a plain loop's time goes on its many small writes, so one loop gathers as much as demarc does. */
const VARIANTS = {
  demarc: 'demarc',
  'a write for each item': 'hand/0',
  'a write for each 16 KiB': 'hand/16384',
};

const kibibytes = (bytes) => `${Math.round(bytes / 1024)} KiB`;

async function onEachFramework(measure) {
  for (const framework of ['express', 'fastify']) {
    const script = fileURLToPath(new URL('../http/stream-server.mjs', import.meta.url));
    const server = fork(script, [framework], { execArgv: ['--expose-gc'] });
    try {
      const [port] = await once(server, 'message');
      const open = async (path) =>
        (await once(get({ host: '127.0.0.1', port, path, agent: false }), 'response'))[0];
      const state = async () => (server.send('state'), (await once(server, 'message'))[0]);
      await measure({ framework, open, state });
    } finally {
      server.kill();
    }
  }
}

/** Items per second to a client that keeps up. */
async function speed({ framework, open }, format) {
  const count = Math.ceil(ITEMS / 10);
  const read = async (variant) => text(await open(`/${variant}/${format}/100`));
  for (const variant of Object.values(VARIANTS)) assert.equal(await read(variant), await read('demarc'));
  const costOf = (variant) => async () => {
    const start = performance.now();
    await once((await open(`/${variant}/${format}/${count}`)).resume(), 'end');
    return (performance.now() - start) / count;
  };
  const measurements = Object.fromEntries(
    Object.entries(VARIANTS).map(([name, path]) => [name, costOf(path)]),
  );
  await interleave(measurements, 2);
  const costs = await interleave(measurements);
  report(`Time per item: ${format} on ${framework}`, costs);
  const rates = Object.values(costs).map((each) =>
    Math.round(1000 / quantile(each, 0.5)).toLocaleString('en'),
  );
  console.log(`  ${rates.join('; ')} items per second`);
}

/** The server's memory, each time that the client has stopped reading for long enough to fill every buffer. */
async function slowClient({ framework, open, state }) {
  const { memory: before } = await state();
  const growths = [];
  let count = 0;
  for await (const chunk of await open(`/demarc/lines/${ITEMS}`)) {
    for (let at = chunk.indexOf(10); at !== -1; at = chunk.indexOf(10, at + 1)) count++;
    if (count < (growths.length * ITEMS) / SAMPLES) continue;
    await setTimeout(300);
    growths.push((await state()).memory - before);
  }
  assert.equal(count, ITEMS);
  console.log(`\nMemory above the start, during ${ITEMS} lines to a slow client on ${framework}`);
  console.log(`  ${growths.map(kibibytes).join(', ')}`);
}

async function leavingClients({ framework, open, state }) {
  async function visit() {
    const responses = [];
    while (responses.length < CLIENTS) responses.push(await open('/feed'));
    const during = await state();
    for (const response of responses) response.destroy();
    await setTimeout(1000);
    return [during, await state()];
  }
  // The first visit leaves compiled code and Node's pool of parsers.
  const [, before] = await visit();
  const [during, after] = await visit();
  console.log(`\n${CLIENTS} clients of a feed on ${framework}`);
  for (const [when, { memory, timers, listeners, producers }] of Object.entries({
    connected: during,
    gone: after,
  }))
    console.log(
      `  ${when.padEnd(12)}${timers} timers, ${listeners} listeners, ${producers} producers, ${kibibytes(memory - before.memory)}`,
    );
  assert.equal(during.producers, CLIENTS);
  assert.deepEqual([after.timers, after.listeners, after.producers], [0, 0, 0]);
}

export const suites = {
  streams: () =>
    onEachFramework(async (server) => {
      for (const format of ['lines', 'events']) await speed(server, format);
      await slowClient(server);
    }),
  feeds: () => onEachFramework(leavingClients),
};
