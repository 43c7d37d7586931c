import type * as Transformer from 'class-transformer';
import type { MetadataStorage } from 'class-transformer/types/MetadataStorage.js';
import { once } from '../../core/faces/basics.js';
import { DemarcError, type ModelClass } from '../../core/index.js';
import { isNestable } from './conversions.js';
import { isNesting, metadataOf } from './metadata.js';
import { perProperty } from './per-property.js';
import { apiOptionsOf, apiTypeOf } from './swagger.js';

/* eslint-disable @typescript-eslint/no-require-imports -- an optional peer, which bundlers follow inside a `try` */

const TO_CLASS: Transformer.TransformationType = 0;
const TO_PLAIN: Transformer.TransformationType = 1;

/** Each build of class-transformer has a storage of its own, and exports none. A probe shows which one is in use. */
const storageOf = once((): MetadataStorage | undefined => {
  let transformer: typeof Transformer;
  try {
    transformer = require('class-transformer');
  } catch {
    return undefined;
  }
  class Probe {}
  transformer.Expose()(Probe.prototype, 'probe');
  const isInUse = (storage: MetadataStorage): boolean => Boolean(storage.findExposeMetadata(Probe, 'probe'));
  let cause: unknown;
  try {
    let storage: MetadataStorage = require('class-transformer/cjs/storage.js').defaultMetadataStorage;
    if (!isInUse(storage)) storage = require('class-transformer/esm5/storage.js').defaultMetadataStorage;
    if (!isInUse(storage)) storage = require('class-transformer/esm2015/storage.js').defaultMetadataStorage;
    if (isInUse(storage)) return storage;
  } catch (error) {
    cause = error;
  }
  throw new DemarcError(
    'DEMARC_BAD_DECLARATION',
    "fromClassValidator cannot reach class-transformer's metadata. Install one copy of version 0.5, and bundle either all of it or none.",
    { cause },
  );
});

/** What class-transformer's decorators say of one property. */
export interface Transformation {
  /** The key on the wire. */
  readonly key: string;
  /** What `@Type` names. Under `@ValidateNested` without one, the class of `design:type` or `@ApiProperty`. */
  readonly type: unknown;
  readonly designType: unknown;
  /** `Map` or `Set`, where `@Type` makes one. */
  readonly collection: unknown;
  readonly discriminator: Transformer.TypeOptions['discriminator'];
  readonly keepsTag: boolean;
  readonly transforms: readonly ((value: unknown, object: unknown) => unknown)[];
  /** It is assigned even when it was not sent. */
  readonly exposed: boolean;
  /** What is sent for it is dropped. */
  readonly ignored: boolean;
  /** It has a `@Transform` for output alone, so what is sent need not pass its constraints. */
  readonly masked: boolean;
}

/** What class-transformer's decorators say of one property on its way out. */
export interface Sending {
  /** The key on the wire. */
  readonly key: string;
  readonly hidden: boolean;
  readonly exposed: boolean;
  readonly masks: readonly ((params: Transformer.TransformFnParams) => unknown)[];
  /** `@Type` stands on it. */
  readonly typed: boolean;
  /** All that `@Type` names, subtypes included, and `Map` where it stands on one. */
  typesIn(holder: object): readonly unknown[];
}

type Way = Transformer.TransformationType;

const isExposed = (target: ModelClass, property: string, way: Way): boolean =>
  storageOf()?.getExposedProperties(target, way).includes(property) === true;

function isLeftOut(target: ModelClass, property: string, way: Way): boolean {
  const storage = storageOf();
  return (
    storage?.getExcludedProperties(target, way).includes(property) === true ||
    Boolean(storage?.findExposeMetadata(target, property)?.options.groups?.length) ||
    (storage?.getStrategy(target) === 'excludeAll' && !isExposed(target, property, way))
  );
}

const transformsOf = (target: ModelClass, property: string, way: Way): Sending['masks'] =>
  (storageOf()?.findTransformMetadatas(target, property, way) ?? [])
    .filter(({ options }) => !options?.groups?.length)
    .map(({ transformFn }) => transformFn);

export const isTransformed = (target: ModelClass, property: string): boolean =>
  transformsOf(target, property, TO_CLASS).length > 0;

/** Reads a property as `plainToInstance` does when it has no options. */
export function transformationOf(target: ModelClass, property: string): Transformation {
  const storage = storageOf();
  const typing = storage?.findTypeMetadata(target, property);
  const exposure = storage?.findExposeMetadata(target, property)?.options;
  const designType: unknown = Reflect.getMetadata('design:type', target.prototype, property);
  const exposed = isExposed(target, property, TO_CLASS);
  const ignored = isLeftOut(target, property, TO_CLASS);
  const incoming = transformsOf(target, property, TO_CLASS);
  const transforms = incoming.map((transform) => (value: unknown, obj: unknown): unknown => {
    return transform({ value, key: property, obj, type: TO_CLASS, options: {} });
  });
  const type = typing?.typeFunction ? typeFrom(typing.typeFunction, target, property) : typing?.reflectedType;
  return {
    key: (exposed && exposure?.name) || property,
    type: typing ? type : impliedClassOf(target, property, designType),
    designType,
    collection: [Map, Set].find((kind) => kind === typing?.reflectedType),
    discriminator: typing?.options.discriminator,
    keepsTag: typing?.options.keepDiscriminatorProperty === true,
    transforms: ignored ? [] : transforms,
    exposed: !ignored && exposed,
    ignored,
    masked: transformsOf(target, property, TO_PLAIN).some((transform) => !incoming.includes(transform)),
  };
}

function impliedClassOf(target: ModelClass, property: string, designType: unknown): ModelClass | undefined {
  if (!metadataOf(target).some((one) => one.propertyName === property && isNesting(one))) return undefined;
  return [designType, apiTypeOf(apiOptionsOf(target, property)).type].find(isNestable);
}

/** Reads a property as `instanceToPlain` does when it has no options. */
export const sendingOf = perProperty((target, property): Sending => {
  const storage = storageOf();
  const typing = storage?.findTypeMetadata(target, property);
  return {
    key: storage?.findExposeMetadata(target, property)?.options.name || property,
    hidden: isLeftOut(target, property, TO_PLAIN),
    exposed: isExposed(target, property, TO_PLAIN),
    masks: transformsOf(target, property, TO_PLAIN),
    typed: typing !== undefined,
    typesIn(object) {
      if (!typing) return [];
      const { typeFunction, reflectedType, options } = typing;
      const type: unknown = typeFunction ? typeFunction({ object, newObject: {}, property }) : reflectedType;
      const subTypes = options.discriminator?.subTypes.map(({ value }) => value) ?? [];
      return [type, ...subTypes, ...(reflectedType === Map ? [Map] : [])];
    },
  };
});

function typeFrom(
  typeFunction: (help: Transformer.TypeHelpOptions) => unknown,
  target: ModelClass,
  property: string,
): unknown {
  const fail = (): never => {
    throw new DemarcError(
      'DEMARC_BAD_DECLARATION',
      `${target.name}.${property}: its @Type chooses a class from the input, which no schema can follow. Give @Type a discriminator, or declare a union with @Field.`,
    );
  };
  return typeFunction(
    Object.defineProperties(
      { property, object: {}, newObject: {} },
      {
        object: { get: fail },
        newObject: { get: fail },
      },
    ),
  );
}

/** The properties that `@Exclude` stands on. */
export function excludedIn(target: ModelClass): string[] {
  return storageOf()?.getExcludedProperties(target, TO_CLASS) ?? [];
}
