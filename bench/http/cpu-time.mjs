// A server in a process of its own, and the CPU time that it takes for each request.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { interleave, ROUNDS } from '../measure.mjs';
import { send } from './load.mjs';

const WARM_UP_ROUNDS = 4;
/** Two processes of one program differ by several percent, so the rounds are spread over fresh ones. */
const GENERATIONS = 3;

/** For the server: gives the port of each of its variants, and answers each message with the CPU time used. */
export function announce(ports) {
  process.on('message', () => process.send(process.cpuUsage()));
  process.on('disconnect', () => process.exit());
  process.send(ports);
}

async function cpuTime(server) {
  server.send('cpu');
  const [{ user, system }] = await once(server, 'message');
  return (user + system) / 1000;
}

async function generation({ script, processes, requests, check }) {
  const path = fileURLToPath(new URL(`${script}.mjs`, import.meta.url));
  const servers = [];
  const measurements = {};
  try {
    for (const args of processes) {
      const server = fork(path, args, { execArgv: [] });
      servers.push(server);
      const [ports] = await once(server, 'message');
      for (const [variant, port] of Object.entries(ports)) {
        await check(port, variant);
        measurements[variant] = async () => {
          const before = await cpuTime(server);
          await send(port, requests);
          return ((await cpuTime(server)) - before) / requests.length;
        };
      }
    }
    await interleave(measurements, WARM_UP_ROUNDS);
    return await interleave(measurements, Math.ceil(ROUNDS / GENERATIONS));
  } finally {
    for (const server of servers) server.kill();
  }
}

/**
 * Each variant's milliseconds per request, round by round. `processes` has the arguments of each process of `script`.
 * `check` sees each port before it is loaded.
 */
export async function serverCosts(options) {
  const costs = {};
  for (let count = 0; count < GENERATIONS; count++) {
    for (const [variant, rounds] of Object.entries(await generation(options)))
      (costs[variant] ??= []).push(...rounds);
  }
  return costs;
}
