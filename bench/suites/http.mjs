import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { serverCosts } from '../http/cpu-time.mjs';
import { requestOf, send } from '../http/load.mjs';
import { interleave, report } from '../measure.mjs';
import { poolOf, sample } from '../samples.mjs';
import * as shapes from '../shapes.mjs';

/** Each of `groups` is a process, with the variants that it serves. */
function route(framework, shape, groups) {
  return serverCosts({
    script: 'server',
    processes: groups.map((variants) => [framework, shape, ...variants]),
    requests: poolOf(() => sample(shapes[shape]), 4096).map((value) => requestOf(value)),
    check: (port, variant) => send(port, [requestOf({})], variant === 'unvalidated' ? 200 : 400),
  });
}

async function express() {
  for (const shape of ['signUp', 'order']) {
    // On Express demarc watches the bodies of the whole process, so the unvalidated route needs its own.
    const costs = await route('express', shape, [['demarc'], ['unvalidated']]);
    report(`Server CPU time per request: Express, ${shape}`, costs);
  }
}

async function fastify() {
  for (const shape of ['signUp', 'order']) {
    // One process serves them all, since two processes differ by more than these variants do.
    const { demarc, alone, ...others } = await route('fastify', shape, [
      ['demarc', 'alone', 'unvalidated', 'native'],
    ]);
    report(`Server CPU time per request: Fastify, ${shape}`, { demarc, ...others });
    report('The same without the plugin', { demarc: alone, ...others });
  }
}

/** Starts each variant once a round, and reports the times that `titles` names. */
async function starts(variants, pause, titles, rounds) {
  const script = fileURLToPath(new URL('../http/start-up.mjs', import.meta.url));
  const start = (variant) => () => JSON.parse(execFileSync(process.execPath, [script, variant, pause]));
  const runs = await interleave(Object.fromEntries(variants.map((name) => [name, start(name)])), rounds);
  for (const [key, title] of Object.entries(titles))
    report(title, Object.fromEntries(variants.map((name) => [name, runs[name].map((run) => run[key])])));
}

async function startup() {
  await starts(['demarc', 'native', 'unvalidated'], '', {
    ready: 'From the start of the process to ready: Fastify with 200 routes',
    first: 'The first request, sent at once',
    each: "A route's first request, on average",
    served: 'Start-up and all 200 first requests',
  });
  const later = {
    first: 'The first request, after two idle seconds',
    each: "A route's first request then, on average",
  };
  await starts(['demarc', 'native'], '2000', later, 5);
}

export const suites = { express, fastify, startup };
