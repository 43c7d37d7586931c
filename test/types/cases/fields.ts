import { Field, Model, file, union, view, type FieldSchema } from 'demarc';

enum Role {
  Admin = 'admin',
  Guest = 'guest',
}
enum Level {
  Low,
  High,
}
type UserId = string & { readonly brand: 'UserId' };
type Json = string | number | Json[] | { [key: string]: Json };

@Model({ name: 'Place', title: 'A place', minProperties: 1, 'x-owner': 'maps' })
class Address {
  @Field({ type: 'string' }) city!: string;
  @Field({ type: 'string' }) street!: string;
}
@Model()
class Cat {
  @Field({ const: 'cat' }) kind!: 'cat';
  @Field({ type: 'integer' }) lives!: number;
  @Field(() => pets) friend?: Cat | Dog;
}
class Dog {
  @Field({ const: 'dog' }) kind!: 'dog';
  @Field({ type: 'string' }) breed!: string;
  @Field({ type: 'array', items: () => view(Cat) }) chases!: Cat[];
}

const pets = union([Cat, view(Dog)], { discriminator: 'kind' });
const widened = { type: 'string', format: 'email' };
const widenedList = { type: 'array', items: () => Address };
const frozenSchema = { type: 'array', items: { enum: ['a', 'b'] }, examples: [['a']] } as const;
declare const annotated: FieldSchema;
interface ForeignSchema {
  type?: 'string' | 'number';
  not?: ForeignSchema;
}
declare const foreign: ForeignSchema;
declare const untyped: any;

export class Fits {
  @Field({ type: 'string' }) text!: string;
  @Field({ type: 'string' }) optional?: string;
  @Field({ type: 'string', nullable: true }) nullable!: string | null;
  @Field({ type: ['string', 'null'] }) orNull!: string | null;
  @Field({ type: 'null' }) onlyNull!: null;
  @Field({ type: 'string' }) private hidden!: string;
  @Field({ type: 'string' }) protected guarded!: string;
  @Field({ type: 'integer' }) readonly fixed: number = 1;
  @Field({ type: 'integer' }) readonly literal = 1;
  @Field({ type: 'boolean' }) flag = false;
  @Field({ const: true }) accepted!: boolean;
  @Field({ type: 'string' }) get computed(): string {
    return this.hidden;
  }
  @Field({ type: 'string' }) role!: Role;
  @Field({ enum: Role }) member!: Role;
  @Field({ enum: Role }) roleText!: 'admin' | 'guest';
  @Field({ enum: ['admin'] }) admin!: Role;
  @Field({ enum: Object.values(Role) }) listed!: Role;
  @Field({ enum: Level }) level!: Level;
  @Field({ enum: [0, 1] }) levelNumber!: Level;
  @Field({ type: 'integer' }) rank!: Level;
  @Field({ enum: ['a', 'b', null] }) letter!: 'a' | 'b' | null;
  @Field({ type: 'string', pattern: /^u/u }) branded!: UserId;
  @Field({ enum: ['u1'] }) knownId!: UserId;
  @Field({ type: 'integer' }) cents!: number & { unit: 'cents' };
  @Field({ type: 'string' }) template!: `u${number}`;
  @Field({ type: 'string' }) anything!: any;
  @Field({ type: 'string' }) unsure!: unknown;
  @Field({ type: 'string' }) either!: string | number;
  @Field(true) free!: Address;
  @Field({ minLength: 1 }) inferred!: string;
  @Field() bare!: number;
  @Field(Date) moment!: Date;
  @Field({ type: 'string', format: 'date' }) day!: Date;
  @Field({ type: 'string', format: 'date-time' }) stamp?: Date | null;
  @Field({ type: 'array', items: Date }) moments!: Date[];
  @Field({ type: 'string' }) big!: bigint;
  @Field({ type: 'integer' }) bigCount!: bigint;
  @Field({ type: 'string' }) link!: URL;
  @Field(file({ maxBytes: 10 })) upload!: File;
  @Field({ type: 'array', items: file() }) uploads!: File[];
  @Field({ type: 'array', items: { type: 'string' } }) frozen!: readonly string[];
  @Field({ type: 'array', items: { type: 'string' } }) set!: Set<string>;
  @Field({ type: 'array', items: { type: 'array', items: { type: 'number' } } }) grid!: number[][];
  @Field({ type: 'array', prefixItems: [{ type: 'string' }, Date] }) pair!: [string, Date];
  @Field({ type: 'array', items: [{ type: 'string' }, { type: 'number' }], additionalItems: false })
  oldPair!: [string, number?];
  @Field({ type: 'array', prefixItems: [{ type: 'number' }, { type: 'number' }] }) point!: number[];
  @Field({ type: 'object', additionalProperties: { type: 'number' } }) record!: Record<string, number>;
  @Field({ type: 'object', additionalProperties: () => Address }) map!: Map<string, Address>;
  @Field({ type: 'object', additionalProperties: true }) opaque!: object;
  @Field({ type: 'object', additionalProperties: false }) closed!: { a: string };
  @Field({ type: 'object', properties: { a: { type: 'string' } }, required: ['a'] }) inline!: { a: string };
  @Field({ type: ['object', 'array'] }) json!: Json;
  @Field(Address) direct!: Address;
  @Field(view(Address)) directView!: Address;
  @Field({ allOf: [Date], format: 'date' }) dateOnly!: Date;
  @Field(() => Address) address!: Address;
  @Field(() => Address) part!: Pick<Address, 'city'>;
  @Field(() => Address) more!: Address & { id: number };
  @Field(() => Address) lazy!: Promise<Address>;
  @Field(() => view(Address, 'edit')) edited!: Address;
  @Field(() => view(Address).array()) addresses!: Address[];
  @Field(() => Fits) self?: Fits;
  @Field(() => pets) anyPet!: Cat | Dog;
  @Field({ oneOf: [() => Cat, () => Dog], discriminator: 'kind' }) pet!: Cat | Dog;
  @Field({
    anyOf: [() => Cat, () => Dog],
    discriminator: { propertyName: 'kind', mapping: { cat: () => Cat } },
  })
  mapped!: Cat | Dog;
  @Field({ allOf: [() => Cat, () => Address] }) both!: Cat & Address;
  @Field({ type: 'string', example: 'a', 'x-internal': true, ownKeyword: 1 }) extended!: string;
  @Field({ ownKeyword: 1 }) onlyOwn!: string;
  @Field(widened) fromConst!: string;
  @Field(widenedList) fromListConst!: Address[];
  @Field(frozenSchema) fromFrozen!: ('a' | 'b')[];
  @Field(annotated) fromAnnotated!: number;
  @Field(foreign) fromInterface!: string;
  @Field(untyped) fromAny!: string;
  @Field({ ...widened, nullable: true }) spread!: string | null;
}

export class Generic<T, Id extends string> {
  @Field({ type: 'array' }) items!: T[];
  @Field({ type: 'array', items: { type: 'string' } }) names!: T[];
  @Field({ type: 'object' }) value!: T;
  @Field({ type: 'string' }) id?: Id;
  @Field({ type: 'string' }) key!: keyof T;
  @Field(() => Address) part!: Partial<T>;
  @Field({ type: 'object', additionalProperties: true }) byId!: Record<Id, T>;
  @Field(() => Generic) next?: this;
  // @ts-expect-error a number is no string, in a generic class too
  @Field({ type: 'string' }) total!: number;
}

// prettier-ignore
export class Contradicts {
  // @ts-expect-error contradiction
  @Field({ type: 'string' }) count!: number;
  // @ts-expect-error contradiction
  @Field({ type: 'integer' }) text!: string;
  // @ts-expect-error contradiction
  @Field({ type: 'boolean' }) optional?: string;
  // @ts-expect-error contradiction
  @Field({ type: 'string', nullable: true }) nullable!: number | null;
  // @ts-expect-error contradiction
  @Field({ type: 'null' }) notNull!: string;
  // @ts-expect-error contradiction
  @Field({ type: 'string' }) private hidden!: number;
  // @ts-expect-error contradiction
  @Field({ type: 'string' }) protected guarded!: number;
  // @ts-expect-error contradiction
  @Field({ type: 'string' }) get computed(): number { return this.hidden; }
  // @ts-expect-error contradiction
  @Field({ type: 'integer' }) role!: Role;
  // @ts-expect-error contradiction
  @Field({ enum: Role }) level!: Level;
  // @ts-expect-error contradiction
  @Field({ enum: ['a', 'b'] }) letter!: 'c' | 'd';
  // @ts-expect-error contradiction
  @Field({ const: 'cat' }) kind!: 'dog';
  // @ts-expect-error contradiction
  @Field({ type: 'number' }) branded!: UserId;
  // @ts-expect-error contradiction
  @Field({ type: 'boolean' }) big!: bigint;
  // @ts-expect-error contradiction
  @Field(Date) moment!: string;
  // @ts-expect-error contradiction
  @Field({ type: 'string' }) day!: Date;
  // @ts-expect-error contradiction
  @Field({ type: 'string', format: 'email' }) email!: Date;
  // @ts-expect-error contradiction
  @Field(file()) upload!: string;
  // @ts-expect-error contradiction
  @Field(file()) picture!: Address;
  // @ts-expect-error contradiction
  @Field({ type: 'string' }) list!: string[];
  // @ts-expect-error contradiction
  @Field({ type: 'array' }) single!: string;
  // @ts-expect-error contradiction
  @Field({ type: 'object' }) rows!: Address[];
  // @ts-expect-error contradiction
  @Field({ type: 'object' }) word!: string;
  // @ts-expect-error contradiction
  @Field({ type: 'array', items: { type: 'string' } }) numbers!: number[];
  // @ts-expect-error contradiction
  @Field({ type: 'array', items: { type: 'string' } }) set!: Set<number>;
  // @ts-expect-error contradiction
  @Field({ type: 'array', prefixItems: [{ type: 'string' }, { type: 'number' }] }) pair!: [number, string];
  // @ts-expect-error contradiction
  @Field({ type: 'object', additionalProperties: { type: 'string' } }) record!: Record<string, number>;
  // @ts-expect-error contradiction
  @Field({ type: 'object', additionalProperties: { type: 'string' } }) map!: Map<string, number>;
  // @ts-expect-error contradiction
  @Field(() => Address) addresses!: Address[];
  // @ts-expect-error contradiction
  @Field(() => view(Address).array()) address!: Address;
  // @ts-expect-error contradiction
  @Field(() => Cat) dog!: Dog;
  // @ts-expect-error contradiction
  @Field({ oneOf: [() => Cat, () => Dog] }) pet!: string;
  // @ts-expect-error contradiction
  @Field({ type: 'strng' }) misspelt!: string;
  // @ts-expect-error contradiction
  @Field({ type: 'string', minLength: '1' }) quoted!: string;
  // @ts-expect-error contradiction
  @Field(String) constructed!: string;
  // @ts-expect-error contradiction
  @Field(() => [Address]) bracketed!: Address[];
  // @ts-expect-error contradiction
  @Field('string') noSchema!: string;
}
