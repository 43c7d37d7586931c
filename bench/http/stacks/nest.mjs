// Nest comes from the package's own development dependencies, since the app and demarc/nestjs must share one copy.
import * as nest from '@nestjs/common';
import { NestFactory, Reflector } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import * as transformerPackage from 'class-transformer';
import * as validatorPackage from 'class-validator';
import { useDemarc, Valid, Validate } from 'demarc/nestjs';
import { dtoOf, exposedOf } from '../../libraries/class-validator.mjs';
import { entity, signUp } from '../../shapes.mjs';
import { announce } from '../cpu-time.mjs';
import { callerOf, createUser, spec } from './work.mjs';

class SignedIn {
  canActivate(context) {
    const request = context.switchToHttp().getRequest();
    request.caller = callerOf(request);
    if (!request.caller) throw new nest.UnauthorizedException();
    return true;
  }
}

const Caller = nest.createParamDecorator((_data, context) => context.switchToHttp().getRequest().caller);

const stacks = {
  demarc: () => ({
    decorators: [Validate(spec)],
    parameters: [Valid('body'), Valid('caller')],
    setUp: (app) => useDemarc(app),
  }),

  'class-validator': () => ({
    decorators: [
      nest.UseGuards(SignedIn),
      nest.SerializeOptions({ type: exposedOf(entity), excludeExtraneousValues: true }),
      Reflect.metadata('design:paramtypes', [dtoOf(signUp), Object]),
    ],
    parameters: [nest.Body(), Caller()],
    setUp(app) {
      const strict = { whitelist: true, forbidNonWhitelisted: true, transform: true };
      app.useGlobalPipes(new nest.ValidationPipe({ ...strict, validatorPackage, transformerPackage }));
      app.useGlobalInterceptors(
        new nest.ClassSerializerInterceptor(app.get(Reflector), { transformerPackage }),
      );
    },
  }),
};

const [name, platform] = process.argv.slice(2);
const { decorators, parameters, setUp } = stacks[name]();

class Users {
  create(body, caller) {
    return createUser(body, caller);
  }
}
const method = Object.getOwnPropertyDescriptor(Users.prototype, 'create');
for (const [index, decorate] of parameters.entries()) decorate(Users.prototype, 'create', index);
Reflect.decorate([nest.Post(), nest.HttpCode(200), ...decorators], Users.prototype, 'create', method);
nest.Controller()(Users);

class App {}
nest.Module({ controllers: [Users] })(App);

const adapter = platform === 'Fastify' ? new FastifyAdapter() : new ExpressAdapter();
const app = await NestFactory.create(App, adapter, { logger: ['error'] });
await setUp(app);
await app.listen(0, '127.0.0.1');
announce({ [name]: app.getHttpServer().address().port });
