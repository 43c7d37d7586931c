// Nest 12 takes any Standard Schema. These tests also show what docs/guides/nestjs.md says that way lacks.
import {
  Body,
  Controller,
  Get,
  Post,
  Query,
  SerializeOptions,
  StandardSchemaSerializerInterceptor,
  StandardSchemaValidationPipe,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { expect } from 'chai';
import { Check, Field, view } from 'demarc';
import { ada, newUser, onBothPlatforms, publicUser, shown, User } from './apps.js';

class Slug {
  @Check(async (slug: string, { context }) => context === undefined && slug !== 'taken')
  @Field({ type: 'string' })
  slug!: string;
}

@Controller()
class Users {
  @Post('users') create(@Body({ schema: view(User, 'create') }) user: unknown) {
    return user;
  }

  @Post('slugs') slug(@Body({ schema: view(Slug) }) _slug: unknown) {}

  @Get('users') find(@Query({ schema: view(User, 'id') }) query: unknown) {
    return query;
  }

  @Get('strict') @SerializeOptions({ schema: publicUser }) strict() {
    return ada;
  }

  @Get('stripped') @SerializeOptions({ schema: view(User, 'public', { unknown: 'strip' }) }) stripped() {
    return ada;
  }
}

// What tsc emits under `emitDecoratorMetadata`, and tsx does not.
Reflect.defineMetadata('design:paramtypes', [Object], Users.prototype, 'create');

onBothPlatforms('a view as a Standard Schema', (platform) => {
  const serve = () =>
    platform.serve(Users, {
      options: false,
      prepare: (app) =>
        app
          .useGlobalPipes(new StandardSchemaValidationPipe())
          .useGlobalInterceptors(new StandardSchemaSerializerInterceptor(new Reflector())),
    });

  it("validates a body, and answers in Nest's form", async () => {
    const client = await serve();
    expect(shown(await client.post('/users').send(newUser))).to.deep.equal([201, newUser]);
    const { status, body } = await client.post('/users').send({ ...newUser, name: 'A' });
    expect([status, body.message]).to.deep.equal([400, ['name: name must have at least 2 characters']]);
  });

  it('runs rules, with no context', async () => {
    const client = await serve();
    expect((await client.post('/slugs').send({ slug: 'free' })).status).to.equal(201);
    expect((await client.post('/slugs').send({ slug: 'taken' })).status).to.equal(400);
  });

  it('decodes no text', async () => {
    expect((await (await serve()).get('/users?id=1')).body.message).to.deep.equal([
      'id: id must be an integer',
    ]);
  });

  it('validates a result as if it were input', async () => {
    const client = await serve();
    expect((await client.get('/strict')).status).to.equal(500);
    expect((await client.get('/stripped')).body).to.deep.equal({ id: 1, name: 'Ada' });
  });

  it('is written in place by @nestjs/swagger', async () => {
    const { app } = await serve();
    const { paths, components }: any = SwaggerModule.createDocument(app, new DocumentBuilder().build());
    expect(paths['/users'].post.requestBody.content['application/json'].schema.properties).to.have.keys(
      'name',
      'email',
    );
    expect(components.schemas).to.deep.equal({});
  });
});
