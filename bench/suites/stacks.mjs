// Whole stacks as an app would pick them, each in a process of its own, on one route with a guard, a body and a filtered response.
import assert from 'node:assert/strict';
import { serverCosts } from '../http/cpu-time.mjs';
import { requestOf, send } from '../http/load.mjs';
import { publicUser } from '../http/stacks/by-hand.mjs';
import { callerOf, createUser, TOKEN } from '../http/stacks/work.mjs';
import { report } from '../measure.mjs';
import { poolOf, sample } from '../samples.mjs';
import { signUp } from '../shapes.mjs';

/** A stack must refuse a stranger and a bad body, and send just the public fields. */
async function check(port) {
  const body = sample(signUp);
  await send(port, [requestOf(body, { token: 'unknown' })], 401);
  await send(port, [requestOf({ ...body, email: 'none' }, { token: TOKEN })], 400);
  const headers = { authorization: `Bearer ${TOKEN}`, 'content-type': 'application/json' };
  const response = await fetch(`http://127.0.0.1:${port}`, {
    method: 'POST',
    headers,
    body: JSON.stringify(body),
  });
  assert.deepEqual(await response.json(), publicUser(createUser(body, callerOf({ headers }))));
}

async function compare(title, script, names, ...args) {
  const costs = await serverCosts({
    script: `stacks/${script}`,
    processes: ['demarc', ...names].map((name) => [name, ...args]),
    requests: poolOf(() => sample(signUp), 4096).map((body) => requestOf(body, { token: TOKEN })),
    check,
  });
  report(`Server CPU time per request, with a guard, a body and a filtered response: ${title}`, costs);
}

export const suites = {
  'express-stack': () => compare('Express', 'express', ['by hand']),
  'fastify-stack': () =>
    compare('Fastify', 'fastify', ['type-provider-zod', "Fastify's own schemas", 'by hand']),
  'nest-express': () => compare('Nest on Express', 'nest', ['class-validator'], 'Express'),
  'nest-fastify': () => compare('Nest on Fastify', 'nest', ['class-validator'], 'Fastify'),
};
