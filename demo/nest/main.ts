import { randomBytes } from 'node:crypto';
import { connect } from '../database/connect.js';
import { servicesOf } from '../services.js';
import { createNestApp } from './app.js';

async function main(): Promise<void> {
  console.log('Starting PGlite in memory…');
  const app = await createNestApp(servicesOf(await connect(), randomBytes(32).toString('hex')));
  await app.listen(process.env.PORT ?? 3002, '127.0.0.1');
  console.log(`Swagger UI: ${await app.getUrl()}/docs`);
}

main().catch((error: unknown) => {
  console.error('The demo failed:', error);
  process.exit(1);
});
