import { Module, type INestApplication, type NestInterceptor } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { useDemarc } from 'demarc/nestjs';
import { map } from 'rxjs';
import { Accounts } from '../handlers/accounts.js';
import type { Services } from '../services.js';
import { settingsFor } from '../settings.js';
import { UsersController } from './users.js';

@Module({ controllers: [UsersController] })
class UsersModule {}

const wrapInData: NestInterceptor = {
  intercept: (_context, next) => next.handle().pipe(map((data: unknown) => ({ data }))),
};

/** The demo's accounts on Nest, not yet listening. */
export async function createNestApp(services: Services): Promise<INestApplication> {
  const { container, locales } = settingsFor(services);
  // The guard and the rules find their services and stores in Nest's injector.
  const providers = [
    { provide: Accounts, useValue: services.accounts },
    ...[...container].map(([provide, useValue]) => ({ provide, useValue })),
  ];
  const app = await NestFactory.create({ module: UsersModule, providers }, new ExpressAdapter(), {
    logger: ['error', 'warn'],
  });
  app.setGlobalPrefix('api').useGlobalInterceptors(wrapInData);
  await useDemarc(app, {
    openapi: { info: { title: 'demarc demo, on Nest', version: '1.0.0' } },
    envelope: { field: 'data' },
    locales,
  });
  return app;
}
