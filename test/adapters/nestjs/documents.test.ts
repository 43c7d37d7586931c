import { Controller, Get, Module, Post, Version, VersioningType } from '@nestjs/common';
import { RouterModule } from '@nestjs/core';
import {
  ApiBearerAuth,
  ApiBody,
  ApiExtension,
  ApiHeader,
  ApiOperation,
  ApiParam,
  ApiProperty,
  ApiQuery,
  ApiResponse,
  DocumentBuilder,
  SwaggerModule,
} from '@nestjs/swagger';
import { expect } from 'chai';
import { Field, view } from 'demarc';
import { NotFound } from 'demarc/http';
import { addToDocument, getOpenApi, useDemarc, Valid, Validate } from 'demarc/nestjs';
import { ada, failureOf, info, onBothPlatforms, publicUser, signedIn, User } from './apps.js';

const to = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const jsonOf = (holder: any) => holder.content['application/json'].schema;
const operationsOf = ({ paths }: any) =>
  Object.entries(paths).flatMap(([path, item]: any) => Object.keys(item).map((verb) => `${verb} ${path}`));

@Controller('users')
class Users {
  @Post()
  @Validate({ auth: signedIn, body: view(User, 'create'), responses: { 201: publicUser } })
  create(@Valid('body') _user: User) {
    return ada;
  }

  @Get(':id')
  @Version(['1', '2'])
  @Validate({
    params: view(User, 'id'),
    responses: { 200: publicUser },
    errors: [NotFound],
    operationId: 'find',
  })
  find() {
    return ada;
  }

  @Post('hidden') @Validate({ hidden: true }) hidden() {}

  @Post('old') old() {}
}

const versioned = (app: any) =>
  app
    .setGlobalPrefix('api', { exclude: ['health'] })
    .enableVersioning({ type: VersioningType.URI, defaultVersion: '1' });

onBothPlatforms('the openapi option', (platform) => {
  it('documents the routes with @Validate at the paths where they answer', async () => {
    @Controller()
    class Health {
      @Get('health') @Validate({}) read() {}
    }
    @Controller('stats')
    class Stats {
      @Get() @Validate({}) read() {}
    }
    @Module({ controllers: [Stats] })
    class Admin {}
    const client = await platform.serve([Users, Health], {
      imports: [Admin, RouterModule.register([{ path: 'admin', module: Admin }])],
      options: { openapi: { info } },
      prepare: versioned,
    });
    const { body: document } = await client.get('/openapi.json');
    expect(operationsOf(document)).to.have.members([
      'post /api/v1/users',
      'get /api/v1/users/{id}',
      'get /api/v2/users/{id}',
      'get /api/v1/admin/stats',
      'get /v1/health',
    ]);
    for (const path of ['/api/v2/users/1', '/api/v1/admin/stats', '/v1/health'])
      expect((await client.get(path)).status, path).to.equal(200);

    const { post } = document.paths['/api/v1/users'];
    expect([jsonOf(post.requestBody), jsonOf(post.responses[201]), post.security]).to.deep.equal([
      to('UserCreate'),
      to('UserPublic'),
      [{ bearer: [] }],
    ]);
    expect((await client.get('/docs')).text).to.include('swagger-ui');
    expect(await getOpenApi(client.app)).to.deep.equal(document);
    expect(platform.warned).to.deep.equal([]);
  });

  it('serves versions that a header chooses, and reports the one that has no place', async () => {
    @Controller('users')
    class Versions {
      @Get() @Version('1') @Validate({ responses: { 200: view(User, 'id') } }) one() {
        return ada;
      }
      @Get() @Version('2') @Validate({ responses: { 200: publicUser } }) two() {
        return ada;
      }
    }
    const reports: string[] = [];
    const client = await platform.serve(Versions, {
      options: { openapi: { info, onUndocumented: ({ code }) => reports.push(code) } },
      prepare: (app) => app.enableVersioning({ type: VersioningType.HEADER, header: 'x-version' }),
    });
    expect((await client.get('/users').set('x-version', '1')).body).to.deep.equal({ id: 1 });
    expect((await client.get('/users').set('x-version', '2')).body).to.deep.equal({ id: 1, name: 'Ada' });
    const { paths }: any = await getOpenApi(client.app);
    expect([jsonOf(paths['/users'].get.responses[200]), reports]).to.deep.equal([
      to('UserId'),
      ['DEMARC_UNDOCUMENTED_ROUTE'],
    ]);
  });

  it('gives the document of an app that does not listen, or says that there is none', async () => {
    const app = await platform.create(Users, { options: { openapi: { info } } });
    expect(operationsOf(await getOpenApi(app))).to.deep.equal(['post /users', 'get /users/{id}']);
    expect(await failureOf(getOpenApi(await platform.create(Users)))).to.include('useDemarc(app, { openapi');
  });
});

onBothPlatforms('addToDocument', (platform) => {
  const documentOf = (app: any, builder = new DocumentBuilder()): any =>
    SwaggerModule.createDocument(app, builder.build());

  it('writes the routes with @Validate, with a component for each group, and leaves the others', async () => {
    const app = await platform.create(Users, { options: false, prepare: versioned });
    const given = documentOf(app);
    const old = structuredClone(given.paths['/api/v1/users/old']);
    const document = addToDocument(given);

    expect(document).to.equal(given);
    expect(operationsOf(document)).to.have.members([
      'post /api/v1/users',
      'get /api/v1/users/{id}',
      'get /api/v2/users/{id}',
      'post /api/v1/users/old',
    ]);
    expect(document.paths['/api/v1/users/old']).to.deep.equal(old);
    const { post } = document.paths['/api/v1/users'];
    expect(post).to.deep.include({ tags: ['Users'], security: [{ bearer: [] }] });
    expect(post.operationId).to.match(/^Users_create/);
    expect([jsonOf(post.requestBody), jsonOf(post.responses[201])]).to.deep.equal([
      to('UserCreate'),
      to('UserPublic'),
    ]);
    expect(post.responses).to.include.keys('400', '401');
    const { get } = document.paths['/api/v2/users/{id}'];
    expect([get.operationId, get.parameters]).to.deep.equal([
      'find2',
      [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }],
    ]);
    expect(document.components.schemas).to.include.keys('UserCreate', 'UserPublic', 'NotFoundProblem');
    expect(document.components.securitySchemes).to.deep.equal({ bearer: { type: 'http', scheme: 'bearer' } });
    expect(JSON.stringify(document)).not.to.include('x-demarc');
  });

  it("keeps what @nestjs/swagger's decorators add", async () => {
    @Controller()
    class Decorated {
      @Get()
      @ApiExtension('x-team', 'users')
      @ApiOperation({ summary: 'Theirs', description: 'Kept' })
      @ApiHeader({ name: 'x-tenant' })
      @ApiBearerAuth('session')
      @ApiResponse({ status: 200, description: 'The user' })
      @ApiResponse({ status: 429, description: 'Slow down' })
      @Validate({ summary: 'Ours', auth: signedIn, responses: { 200: publicUser } })
      read() {}
    }
    const builder = new DocumentBuilder().addBearerAuth(undefined, 'session');
    const { paths, components } = addToDocument(documentOf(await platform.create(Decorated), builder));
    const { get } = paths['/'];
    expect(get).to.deep.include({
      summary: 'Ours',
      description: 'Kept',
      'x-team': 'users',
      security: [{ session: [], bearer: [] }],
    });
    expect(get.parameters.map(({ name }: any) => name)).to.deep.equal(['x-tenant']);
    expect(get.responses[429]).to.deep.equal({ description: 'Slow down' });
    expect([get.responses[200].description, jsonOf(get.responses[200])]).to.deep.equal([
      'The user',
      to('UserPublic'),
    ]);
    expect(components.securitySchemes).to.have.keys('session', 'bearer');
  });

  it('lists the parameters that the server reads, under the names in each path', async () => {
    @Controller()
    class Parameters {
      @Get(':id')
      @ApiParam({ name: 'id', type: String, description: 'Which user' })
      @ApiQuery({ name: 'dropped', type: String })
      @Validate({ params: view(User, 'id'), query: view(User, 'create').pick('name') })
      read() {}

      @Post(':userId') @ApiParam({ name: 'userId', type: Number }) @Validate({}) write() {}
    }
    const { paths } = addToDocument(documentOf(await platform.create(Parameters)));
    expect(paths['/{id}'].get.parameters).to.deep.equal([
      { name: 'id', in: 'path', required: true, description: 'Which user', schema: { type: 'integer' } },
      { name: 'name', in: 'query', required: true, schema: { type: 'string', minLength: 2 } },
    ]);
    expect(paths['/{userId}'].post.parameters).to.deep.equal([
      { name: 'userId', in: 'path', required: true, schema: { type: 'number' } },
    ]);
  });

  it("takes a schema's name once no other route uses it, and else stands beside it", async () => {
    class Note {
      @ApiProperty({ type: String }) @Field({ type: 'string', maxLength: 9, nullable: true }) text!: string;
    }
    @Controller()
    class Moved {
      @Post('new') @ApiBody({ type: Note }) @Validate(Note) create() {}
    }
    @Controller()
    class Old {
      @Post('old') @ApiBody({ type: Note }) create() {}
    }
    const ours = { type: 'string', maxLength: 9, nullable: true };
    const alone = addToDocument(documentOf(await platform.create(Moved)));
    expect(jsonOf(alone.paths['/new'].post.requestBody)).to.deep.equal(to('Note'));
    expect(alone.components.schemas.Note.properties.text).to.deep.equal(ours);

    const { paths, components } = addToDocument(documentOf(await platform.create([Moved, Old])));
    expect(jsonOf(paths['/old'].post.requestBody)).to.deep.equal(to('Note'));
    expect(components.schemas.Note.properties.text).to.deep.equal({ type: 'string' });
    expect(jsonOf(paths['/new'].post.requestBody)).to.deep.equal(to('Note2'));
    expect(components.schemas.Note2.properties.text).to.deep.equal(ours);

    const newer = new DocumentBuilder().setOpenAPIVersion('3.1.0');
    const { schemas } = addToDocument(documentOf(await platform.create(Moved), newer)).components;
    expect(schemas.Note.properties.text.type).to.deep.equal(['string', 'null']);
  });

  it('shows the options of useDemarc, which must come first', async () => {
    const app = await platform.create(Users, { options: { status: 422, envelope: { field: 'data' } } });
    const later = await platform.create(Users, { options: false });
    const { responses } = addToDocument(documentOf(app), app).paths['/users'].post;
    expect(responses).to.include.keys('422');
    expect(jsonOf(responses[201]).properties).to.deep.equal({ data: to('UserPublic') });

    expect(addToDocument(documentOf(later)).paths['/users'].post.responses).not.to.include.keys('422');
    expect(await failureOf(useDemarc(later))).to.include('too late');
  });
});
