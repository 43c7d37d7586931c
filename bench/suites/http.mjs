import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { requestOf, send } from '../http/load.mjs';
import { interleave, report } from '../measure.mjs';
import { poolOf, sample } from '../samples.mjs';
import * as shapes from '../shapes.mjs';

const script = (name) => fileURLToPath(new URL(`../http/${name}.mjs`, import.meta.url));

/** Starts a server, and gives a measurement of its CPU milliseconds per request. */
async function serve(child, requests, validates) {
  const [port] = await once(child, 'message');
  const cpuTime = async () => {
    child.send('cpu');
    const [{ user, system }] = await once(child, 'message');
    return (user + system) / 1000;
  };
  await send(port, [requestOf({})], validates ? 400 : 200);
  for (let pass = 0; pass < 3; pass++) await send(port, requests);
  return async () => {
    const before = await cpuTime();
    await send(port, requests);
    return ((await cpuTime()) - before) / requests.length;
  };
}

async function route(framework, variants, shape) {
  const requests = poolOf(() => sample(shapes[shape])).map(requestOf);
  const children = variants.map((variant) =>
    fork(script('server'), [framework, variant, shape], { execArgv: [] }),
  );
  try {
    const measurements = await Promise.all(
      children.map((child, index) => serve(child, requests, variants[index] !== 'unvalidated')),
    );
    const costs = await interleave(
      Object.fromEntries(variants.map((variant, index) => [variant, measurements[index]])),
    );
    report(`Server CPU time per request: ${framework}, ${shape}`, costs);
  } finally {
    for (const child of children) child.kill();
  }
}

async function http() {
  for (const shape of ['signUp', 'order']) {
    await route('express', ['demarc', 'unvalidated'], shape);
    await route('fastify', ['demarc', 'unvalidated', 'native'], shape);
  }
}

async function startup() {
  const start = (variant) => () => Number(execFileSync(process.execPath, [script('start-up'), variant]));
  report(
    'Start-up of Fastify with 200 validated routes',
    await interleave({ demarc: start('demarc'), native: start('native') }),
  );
}

export const suites = { http, startup };
