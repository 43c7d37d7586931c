import { randomBytes } from 'node:crypto';
import { connect, disconnect } from '../database/connect.js';
import { servicesOf } from '../services.js';
import { stopRequest } from '../stop-request.js';
import { createNestApp } from './app.js';

async function main(): Promise<void> {
  console.log('Starting PGlite in memory…');
  const database = await connect();
  const stopped = stopRequest();
  const app = await createNestApp(servicesOf(database, randomBytes(32).toString('hex')));
  await app.listen(process.env.PORT ?? 3002, '127.0.0.1');
  console.log(`Swagger UI: ${await app.getUrl()}/docs`);

  await stopped;
  await app.close();
  await disconnect(database);
  console.log('Stopped.');
}

main().catch((error: unknown) => {
  console.error('The demo failed:', error);
  process.exit(1);
});
