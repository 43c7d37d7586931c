import 'reflect-metadata';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { JSONSchema } from 'class-validator-jsonschema';

@v.ValidatorConstraint({ name: 'isFree', async: true })
class IsFree {
  async validate(value: unknown): Promise<boolean> {
    return value !== 'a';
  }
}

/** It has a built-in's name, and another meaning. */
const Max =
  (limit: number): PropertyDecorator =>
  (target, property) =>
    v.registerDecorator({
      name: 'max',
      target: target.constructor,
      propertyName: String(property),
      constraints: [limit],
      validator: { validate: (value) => String(value).length <= limit },
    });

@JSONSchema({ description: 'Where it goes.' })
export class Address {
  @JSONSchema({ description: 'The town.', example: 'Oslo' })
  @v.IsString({ always: true })
  @v.IsNotEmpty({ always: true })
  city!: string;
  @v.IsOptional() @v.Matches(/^\d+$/) @v.Matches(/^.{1,3}$/) zip?: string;
}

class Pet {
  @v.IsString() name!: string;
}
class Cat extends Pet {
  @v.IsInt() @v.Min(1) lives = 9;
}
class Dog extends Pet {
  @v.IsBoolean() barks!: boolean;
}
class Bird {
  @v.IsString() kind!: string;
}
const subTypes = [
  { name: 'cat', value: Cat },
  { name: 'dog', value: Dog },
];

export class Home {
  @v.ValidateNested() @Type(() => Pet, { discriminator: { property: 'kind', subTypes } }) pet?: Pet;
  @v.IsOptional()
  @v.IsArray()
  @v.ValidateNested({ each: true })
  @Type(() => Object, {
    keepDiscriminatorProperty: true,
    discriminator: { property: 'kind', subTypes: [{ name: 'bird', value: Bird }, ...subTypes] },
  })
  birds?: Bird[];
  @v.IsDefined() @v.ValidateNested() @Type(() => Address) address!: Address;
  @v.ValidateNested({ each: true }) @Type(() => Home) annexes?: Home[];
}

export class Post {
  @v.IsOptional({ groups: ['edit'] }) @v.Length(2, 5, { groups: ['create', 'edit'] }) title!: string;
  @v.IsInt({ groups: ['edit'] }) id!: number;
  @v.IsOptional({ always: true }) @v.IsIn(['a', 'b'], { always: true, each: true }) tags?: string[];
  @v.ValidateNested({ always: true }) @Type(() => Address) place?: Address;
  @v.Allow() @v.ValidatePromise() extra?: unknown;
}

export class Draft extends Post {
  @v.IsBoolean({ groups: ['create'] }) declare title: string;
}

export class Search {
  @Type(() => Number) @v.IsInt() @v.Min(1) @v.Max(3) page = 1;
  @Type(() => Boolean) @v.IsOptional() @v.IsBoolean() all?: boolean;
  @Type(() => String) @v.IsOptional() @v.MaxLength(3, { each: true }) word?: string;
  @Type(() => Date) @v.IsOptional() @v.IsDate() since?: Date;
  @Transform(({ value }) => value === 'true') @v.IsOptional() @v.IsBoolean() exact?: boolean;
  @Expose({ name: 'sort_by' })
  @Transform(({ value, obj }) => value ?? obj.word)
  @v.IsString()
  sortBy!: string;
  @Exclude() secret?: string;
}

export class Account {
  @v.Validate(IsFree) @Max(4) name!: string;
  @v.IsBoolean({ message: ({ value }) => `${typeof value} will not do` }) company!: boolean;
  @v.ValidateIf((account: Account) => account.isCompany()) @v.IsString() @v.MinLength(2) vat?: string;
  @v.IsInt({ validateIf: (account: Account) => !account.company }) age?: number;
  @v.ValidateBy({
    name: 'differs',
    validator: { validate: (value, args) => args?.object instanceof Account && value !== args.object.name },
  })
  nick?: string;

  isCompany(): boolean {
    return this.company === true;
  }
}

const address = { city: 'Oslo', zip: '123' };

/** Each class in a group, with an input that it accepts. */
export const CASES: [new () => object, string, object][] = [
  [
    Home,
    'default',
    {
      address,
      pet: { kind: 'cat', name: 'Tom', lives: 2 },
      birds: [{ kind: 'bird' }],
      annexes: [{ address, pet: { kind: 'dog', name: 'Rex', barks: true } }],
    },
  ],
  [Post, 'default', { title: 'abc', id: 1, tags: ['a'], place: address, extra: 1 }],
  [Post, 'create', { title: 'abc', tags: ['a'], place: { city: 'Oslo' } }],
  [Post, 'edit', { title: 'abc', id: 1, tags: 'b', place: { city: 'Oslo' } }],
  [Draft, 'create', { title: true, tags: ['a'] }],
  [Draft, 'edit', { title: 'abc', id: 1 }],
  [Search, 'default', { page: '2', all: 1, word: 12, since: 0, exact: 'true', sort_by: 'a', secret: 'a' }],
  [Account, 'default', { name: 'ada', company: true, vat: 'ab', age: 3, nick: 'b' }],
];
