import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Field, view } from 'demarc';
import { connect, disconnect } from './database/connect.js';
import { createExpressApp } from './express-app.js';
import { createFastifyApp } from './fastify-app.js';
import { servicesOf } from './services.js';
import { stopRequest } from './stop-request.js';

const HOST = '127.0.0.1';
const GRACE_MS = 3000;
const ADMIN_EMAIL = 'admin@example.com';

/** The environment is text, like a query string. Port 0 takes any free port. */
class Environment {
  @Field({ type: 'integer', minimum: 0, maximum: 65535, default: 3000 }, { optionalIn: ['default'] })
  EXPRESS_PORT!: number;

  @Field({ type: 'integer', minimum: 0, maximum: 65535, default: 3001 }, { optionalIn: ['default'] })
  FASTIFY_PORT!: number;

  @Field({ type: 'string' }, { optionalIn: ['default'] })
  DATABASE_URL?: string;

  @Field({ type: 'string' }, { optionalIn: ['default'] })
  DIRECTORY_DATABASE_URL?: string;

  @Field({ type: 'string', minLength: 32 }, { optionalIn: ['default'] })
  JWT_SECRET?: string;

  @Field({ type: 'string', minLength: 8, maxLength: 200 }, { optionalIn: ['default'] })
  ADMIN_PASSWORD?: string;
}

function urlOf(server: Server): string {
  return `http://${HOST}:${(server.address() as AddressInfo).port}`; // It listens on TCP, not on a pipe.
}

async function main(): Promise<void> {
  const environment = view(Environment, 'default', { unknown: 'strip' });
  const env = environment.parse({ ...process.env }, { from: 'text' });
  console.log(env.DATABASE_URL ? 'Connecting to Postgres…' : 'Starting PGlite in memory…');
  const database = await connect(env.DATABASE_URL, env.DIRECTORY_DATABASE_URL);
  const services = servicesOf(database, env.JWT_SECRET ?? randomBytes(32).toString('hex'));
  // A database in memory starts empty each time, so it gets an admin whose password is printed.
  const madeUp = env.DATABASE_URL || env.ADMIN_PASSWORD ? undefined : randomBytes(9).toString('hex');
  const adminPassword = env.ADMIN_PASSWORD ?? madeUp;
  if (adminPassword) await services.accounts.setAdmin(ADMIN_EMAIL, adminPassword);
  const stopped = stopRequest();

  const express = createExpressApp(services).listen(env.EXPRESS_PORT, HOST);
  await once(express, 'listening');
  const fastify = await createFastifyApp(services);
  await fastify.listen({ port: env.FASTIFY_PORT, host: HOST });

  console.log(`Express  ${urlOf(express)}  Swagger UI: ${urlOf(express)}/docs
Fastify  ${urlOf(fastify.server)}  Swagger UI: ${urlOf(fastify.server)}/docs
A form that the browser checks: ${urlOf(express)}/sign-up
A live feed of new photos: ${urlOf(express)}/live
${madeUp ? `The admin is ${ADMIN_EMAIL}, with the password ${madeUp}\n` : ''}
curl -i ${urlOf(express)}/users -H 'content-type: application/json' -d '{"email":"ada@example.com","password":"correct horse","dateOfBirth":"1990-12-10"}'
`);

  await stopped;
  // Requests under way get a moment to finish.
  setTimeout(
    () => [express, fastify.server].forEach((server) => server.closeAllConnections()),
    GRACE_MS,
  ).unref();
  await Promise.all([once(express.close(), 'close'), fastify.close()]);
  await disconnect(database);
  console.log('Stopped.');
}

main().catch((error: unknown) => {
  console.error('The demo failed:', (error instanceof Error && error.message) || error);
  process.exit(1);
});
