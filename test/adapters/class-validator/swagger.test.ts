import {
  ApiHideProperty,
  ApiProperty,
  ApiPropertyOptional,
  ApiSchema,
  OmitType,
  PartialType,
} from '@nestjs/swagger';
import { expect } from 'chai';
import { Exclude, Expose, Type } from 'class-transformer';
import * as v from 'class-validator';
import { Field, getSchema } from 'demarc';
import { fromClassValidator } from 'demarc/class-validator';
import { buildOpenApi } from 'demarc/openapi';
import { acceptedOf, bridged, Design } from './nest.js';

const documentOf = (route: object): any =>
  buildOpenApi({
    info: { title: 'A', version: '1' },
    models: [],
    routes: [{ method: 'post', path: '/', ...route }],
  } as never);

enum Level {
  Low,
  High,
}

@ApiSchema({ name: 'Label', description: 'A short word.' })
class Tag {
  @ApiProperty() @Design(String) text!: string;
}

class Note {
  @ApiProperty({ description: 'Its number.', example: 7 }) @Design(Number) id!: number;
  @ApiProperty({ description: 'What it says.', examples: { short: { value: 'Hi' } }, default: 'Hello' })
  @v.IsString()
  text!: string;
  @ApiHideProperty() @v.IsOptional() @v.IsInt() secretRank?: number;
}

describe("@nestjs/swagger's decorators on a bridged class", () => {
  it('give descriptions and examples, and a read-only field for a property that has nothing else', () => {
    expect(getSchema(fromClassValidator(Note))).to.eql({
      type: 'object',
      properties: {
        text: { type: 'string', description: 'What it says.', examples: ['Hi'] },
        id: { type: 'number', description: 'Its number.', examples: [7], readOnly: true },
      },
      required: ['text'],
      additionalProperties: false,
    });
    expect(bridged(Note).project({ id: 1, text: 'a', secretRank: 1, other: 1 })).to.eql({ id: 1, text: 'a' });
  });

  it('change no request', async () => {
    const valid = [{ text: 'a' }, { text: 'a', secretRank: 1 }];
    const invalid = [{}, { text: 'a', id: 1 }, { text: 'a', id: null }, { text: 'a', secretRank: 'x' }];
    expect(await acceptedOf(Note, [...valid, ...invalid])).to.eql({ nest: valid, ours: valid });
    expect(bridged(Note).safeParse({ text: 'a', id: 1 }).issues[0]).to.deep.include({
      code: 'additionalProperties',
      path: ['id'],
      message: 'id is not allowed',
    });
    expect(bridged(Note, 'default', { unknown: 'strip' }).parse({ text: 'a', id: 'x' })).to.eql({
      text: 'a',
    });
  });

  it('lose no key where unknown keys are allowed', () => {
    const sent = { text: 'a', id: 1, other: 2 };
    expect(bridged(Note, 'default', { unknown: 'allow' }).parse(sent)).to.eql(sent);
  });

  it('change no request of a derived view', async () => {
    expect(bridged(Note).required().parse({ text: 'a', secretRank: 1 })).to.eql({ text: 'a', secretRank: 1 });
    const patch = bridged(Note).mergePatch();
    expect([1, null].map((id) => patch.safeParse({ id }).success)).to.eql([false, false]);
    expect(await patch.apply({ id: 1, text: 'a', secretRank: 2 }, { text: 'b' })).to.eql({
      text: 'b',
      secretRank: 2,
    });
  });

  it('keep a property hidden in a mapped type, which does not copy that', () => {
    class Update extends PartialType(OmitType(Note, ['id'])) {}
    expect(getSchema(fromClassValidator(Update)).properties).to.have.all.keys('text');
    expect(bridged(Update).parse({ secretRank: 1 })).to.eql({ secretRank: 1 });
  });

  it('publish no excluded property of a response, and send what an exposed method returns', () => {
    class Reply {
      @Exclude() @ApiProperty({ type: String }) password = 'secret';
      @Expose() @ApiProperty({ type: String }) greeting() {
        return 'Hi';
      }
    }
    expect(getSchema(fromClassValidator(Reply)).properties).to.have.all.keys('greeting');
    expect(bridged(Reply).project(new Reply())).to.eql({ greeting: 'Hi' });
  });

  it('keep a hidden property out of the document, and a read-only one out of the parameters', () => {
    class Half {
      @ApiHideProperty() @Field({ type: 'string' }) secretKey!: string;
      @Field({ type: 'string' }) name!: string;
    }
    const document = documentOf({
      query: bridged(Note),
      body: bridged(Note),
      responses: { 200: bridged(Half) },
    });
    expect(JSON.stringify(document)).not.to.contain('secret');
    expect(document.paths['/'].post.parameters.map(({ name }: any) => name)).to.eql(['text']);
    expect(bridged(Half).project({ secretKey: 'k', name: 'a' })).to.eql({ name: 'a' });
  });

  it('add no property to a group that lacks it', () => {
    class User {
      @ApiProperty() @v.IsEmail({}, { groups: ['self'] }) email!: string;
      @ApiProperty() @v.IsString({ always: true, groups: ['self', 'public'] }) name!: string;
    }
    expect(bridged(User, 'public').project({ email: 'a@b.no', name: 'a' })).to.eql({ name: 'a' });
  });

  it('describe a class that has no others', () => {
    class Reply {
      @ApiProperty({ type: 'integer', format: 'int64', minimum: 1 }) id!: number;
      @ApiPropertyOptional({ type: String, nullable: true }) nick?: string | null;
      @ApiProperty({ enum: Level }) level!: Level;
      @ApiProperty({ enum: ['a', 'b'], isArray: true }) flags!: string[];
      @ApiProperty() @Design(Date) at!: Date;
      @ApiProperty({ type: () => [Tag] }) @Design(Array) tags!: Tag[];
      @ApiProperty() @Type(() => Tag) @Design(Array) typed!: Tag[];
      @ApiPropertyOptional({ type: () => Reply }) parent?: Reply;
      @ApiProperty({ oneOf: [{ $ref: '#/components/schemas/Cat' }] }) @Design(Object) pet!: unknown;
    }
    const { schemas } = documentOf({ responses: { 200: bridged(Reply) } }).components;
    const readOnly = true;
    const tags = { type: 'array', items: { $ref: '#/components/schemas/Label' }, readOnly };
    expect(schemas.Label.description).to.equal('A short word.');
    expect(schemas.Reply.required).to.eql(['id', 'level', 'flags', 'at', 'tags', 'typed', 'pet']);
    expect(schemas.Reply.properties).to.eql({
      id: { type: 'integer', format: 'int64', minimum: 1, readOnly },
      nick: { type: ['string', 'null'], readOnly },
      level: { type: 'number', enum: [0, 1], readOnly },
      flags: { type: 'array', items: { type: 'string', enum: ['a', 'b'] }, readOnly },
      at: { type: 'string', format: 'date-time', readOnly },
      tags,
      typed: tags,
      parent: { $ref: '#/components/schemas/Reply', readOnly },
      pet: { allOf: [{}], readOnly },
    });
    const reply = { id: 1, at: new Date(0), tags: [{ text: 'a', owner: 1 }], pet: { lives: 9 }, other: 1 };
    expect(bridged(Reply).project(reply)).to.eql({
      id: 1,
      at: '1970-01-01T00:00:00.000Z',
      tags: [{ text: 'a' }],
      pet: { lives: 9 },
    });
    expect(bridged(Tag).safeParse({ text: 'a' }).success).to.equal(false);
  });

  it('leave a request synchronous, whatever rules a class in its responses has', () => {
    class Author {
      @v.ValidateBy({ name: 'free', async: true, validator: { validate: async () => true } }) name!: string;
    }
    class Book {
      @v.IsString() title!: string;
      @ApiProperty({ type: Author }) author!: Author;
    }
    expect(bridged(Book).parse({ title: 'a' })).to.eql({ title: 'a' });
    expect(bridged(Book).safeParse({ title: 'a', author: { name: 'b' } }).success).to.equal(false);
  });

  it('are also read from what its compiler plugin emits', () => {
    class Reply {
      static _OPENAPI_METADATA_FACTORY() {
        return {
          id: { required: true, type: () => Number, description: 'From a comment.' },
          tags: { required: false, type: () => [Tag] },
        };
      }
    }
    const { properties, required } = getSchema(fromClassValidator(Reply));
    expect(properties.id).to.eql({ type: 'number', description: 'From a comment.', readOnly: true });
    expect(required).to.eql(['id']);
    expect(bridged(Reply).project({ id: 1, tags: [{ text: 'a', owner: 1 }] })).to.eql({
      id: 1,
      tags: [{ text: 'a' }],
    });
  });
});
