// These tests run on Nest 12 here, and test/system/nestjs.system.ts runs them on Nest 11.
import type { AddressInfo } from 'node:net';
import { Catch, HttpException, Module, type ArgumentsHost, type INestApplication } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { Field, view } from 'demarc';
import { guard } from 'demarc/http';
import { useDemarc, type DemarcOptions } from 'demarc/nestjs';
import { map } from 'rxjs';
import supertest from 'supertest';

export class User {
  @Field({ type: 'integer' }, { requiredIn: ['public', 'self', 'id'] })
  id!: number;

  @Field({ type: 'string', minLength: 2 }, { requiredIn: ['public', 'self', 'create'] })
  name!: string;

  @Field({ type: 'string', format: 'email' }, { requiredIn: ['self', 'create'] })
  email!: string;
}

export const publicUser = view(User, 'public');
export const newUser = { name: 'Ada', email: 'ada@example.com' };
export const ada = { id: 1, ...newUser, password: 'secret' };
export const info = { title: 'Test', version: '1' };

/** The token is the caller's id. */
export const signedIn = guard({
  name: 'bearer',
  scheme: { type: 'http', scheme: 'bearer' },
  verify: (token) => (/^\d+$/.test(token) ? { id: Number(token) } : undefined),
});

/** An interceptor that changes each result. */
export const mapping = (change: (result: any) => unknown) => ({
  intercept: (_context: unknown, next: any) => next.handle().pipe(map(change)),
});

export const wrapInData = mapping((data) => ({ data }));

/** The filter that most apps have. */
@Catch()
export class CatchAll {
  catch(error: any, host: ArgumentsHost) {
    const status = error instanceof HttpException ? error.getStatus() : (error.status ?? 500);
    host.switchToHttp().getResponse().status(status).send({ caught: error.constructor.name });
  }
}

export interface Setup {
  /** The argument of `useDemarc`, or false to leave the call out. */
  options?: DemarcOptions | false;
  providers?: any[];
  imports?: any[];
  /** Gets the app after `useDemarc`, before it starts. */
  prepare?: (app: any) => unknown;
}

export interface Platform {
  isExpress: boolean;
  /** An app that has not been started. It is closed after the test. */
  create(controllers: any, setup?: Setup): Promise<INestApplication>;
  serve(controllers: any, setup?: Setup): Promise<ReturnType<typeof supertest> & { app: any; url: string }>;
  /** What the apps of this test gave to Nest's logger. */
  warned: string[];
  logged: any[];
}

export function onBothPlatforms(title: string, suite: (platform: Platform) => void): void {
  for (const isExpress of [true, false]) {
    const running: INestApplication[] = [];
    const platform: Platform = {
      isExpress,
      warned: [],
      logged: [],

      async create(controllers, { options = {}, providers, imports, prepare } = {}) {
        @Module({ controllers: [controllers].flat(), providers, imports })
        class App {}
        const logger = {
          log() {},
          warn: (message: string) => message.startsWith('DEMARC') && platform.warned.push(message),
          error: (error: unknown) => platform.logged.push(error),
        };
        const adapter = isExpress ? new ExpressAdapter() : new FastifyAdapter();
        const app = await NestFactory.create(App, adapter, {
          logger,
          abortOnError: false,
        });
        running.push(app);
        if (options) await useDemarc(app, options);
        await prepare?.(app);
        return app;
      },

      async serve(controllers, setup) {
        const app = await platform.create(controllers, setup);
        await app.listen(0, '127.0.0.1');
        const url = `http://127.0.0.1:${(app.getHttpServer().address() as AddressInfo).port}`;
        return Object.assign(supertest(url), { app, url });
      },
    };

    describe(`${title}, in Nest on ${isExpress ? 'Express' : 'Fastify'}`, () => {
      afterEach(async () => {
        for (const app of running.splice(0)) {
          app.getHttpServer().close().closeAllConnections();
          await app.close();
        }
        platform.warned.length = platform.logged.length = 0;
      });
      suite(platform);
    });
  }
}

/** A response as its status and its body. */
export const shown = ({ status, body }: { status: number; body: unknown }) => [status, body];

/** A problem in short: its status, then `'body /email format'` for each error. */
export function issuesOf({ status, body }: { status: number; body: any }): (number | string)[] {
  return [status, ...(body.errors ?? []).map((error: any) => `${error.in} ${error.pointer} ${error.code}`)];
}

export async function failureOf(promise: Promise<unknown>): Promise<string> {
  return promise.then(
    () => 'no failure',
    (error) => error.message,
  );
}
