import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { before as swaggerPlugin } from '@nestjs/swagger/plugin';
import { expect } from 'chai';
import ts from 'typescript';
import { UserProject } from './user-project.js';

const SOURCE = `
import { Controller, Get, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ApiHideProperty, ApiProperty, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { IsString } from 'class-validator';
import { Field, getSchema, view } from 'demarc';
import { fromClassValidator } from 'demarc/class-validator';

export class Author {
  @Field() name: string;
  @ApiProperty() rank: number;
  passwordHash: string;
}

export class Book {
  /** Its number. */
  id: number;
  /** What the cover says. */
  @IsString() title: string;
  authors?: Author[];
  @ApiHideProperty() cost: number;
}

@Controller()
class Books {
  @Get() list() {}
}

@Module({ controllers: [Books] })
class App {}

NestFactory.create(App, { logger: false }).then((app) => {
  SwaggerModule.createDocument(app, new DocumentBuilder().build(), { extraModels: [Book] });
  const Bridged = fromClassValidator(Book);
  const stored = { id: 1, title: 'A', cost: 2, authors: [{ name: 'Ada', rank: 1, passwordHash: 'x' }] };
  const takesId = view(Bridged).safeParse({ id: 1, title: 'A' }).success;
  console.log(JSON.stringify({ schema: getSchema(Bridged), sent: view(Bridged).project(stored), takesId }));
});
`;

describe("a bridged class under @nestjs/swagger's compiler plugin", function () {
  this.timeout(120_000);
  let project: UserProject;
  before(() => (project = new UserProject('commonjs')));
  after(() => project.remove());

  it('has the comments and undecorated properties of a DTO, and no undecorated property of a model', () => {
    for (const name of ['@nestjs', 'class-validator'])
      symlinkSync(
        path.join(__dirname, '../../node_modules', name),
        project.path(`node_modules/${name}`),
        'junction',
      );
    project.write('book.dto.ts', SOURCE);
    const program = ts.createProgram([project.path('book.dto.ts')], {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
    });
    program.emit(undefined, undefined, undefined, false, {
      before: [swaggerPlugin({ introspectComments: true }, program)],
    });

    const { stdout, stderr } = spawnSync(process.execPath, ['book.dto.js'], {
      cwd: project.folder,
      encoding: 'utf8',
    });
    expect(stdout, stderr).not.to.equal('');
    const { schema, sent, takesId } = JSON.parse(stdout);
    expect(schema.properties).to.eql({
      title: { type: 'string', description: 'What the cover says.' },
      id: { type: 'number', description: 'Its number.', readOnly: true },
      authors: { type: 'array', items: { $ref: '#/$defs/Author' }, readOnly: true },
    });
    expect(sent).to.eql({ id: 1, title: 'A', authors: [{ name: 'Ada', rank: 1 }] });
    expect(takesId).to.equal(false);
  });
});
