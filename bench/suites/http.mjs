import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { requestOf, send } from '../http/load.mjs';
import { interleave, report } from '../measure.mjs';
import { poolOf, sample } from '../samples.mjs';
import * as shapes from '../shapes.mjs';

const WARM_UP_ROUNDS = 3;

const script = (name) => fileURLToPath(new URL(`../http/${name}.mjs`, import.meta.url));

async function route(framework, variants, shape) {
  const requests = poolOf(() => sample(shapes[shape])).map(requestOf);
  const server = fork(script('server'), [framework, shape, ...variants], { execArgv: [] });
  const cpuTime = async () => {
    server.send('cpu');
    const [{ user, system }] = await once(server, 'message');
    return (user + system) / 1000;
  };
  const costOn = (port) => async () => {
    const before = await cpuTime();
    await send(port, requests);
    return ((await cpuTime()) - before) / requests.length;
  };

  try {
    const [ports] = await once(server, 'message');
    for (const [index, port] of ports.entries())
      await send(port, [requestOf({})], variants[index] === 'unvalidated' ? 200 : 400);
    const measurements = Object.fromEntries(
      variants.map((variant, index) => [variant, costOn(ports[index])]),
    );
    await interleave(measurements, WARM_UP_ROUNDS);
    report(`Server CPU time per request: ${framework}, ${shape}`, await interleave(measurements));
  } finally {
    server.kill();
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
