import type * as Transformer from 'class-transformer';
import type { MetadataStorage } from 'class-transformer/types/MetadataStorage.js';
import { once } from '../../core/faces/basics.js';
import { DemarcError, type ModelClass } from '../../core/index.js';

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
  /** What `@Type` names. */
  readonly type: unknown;
  readonly designType: unknown;
  readonly discriminator: Transformer.TypeOptions['discriminator'];
  readonly keepsTag: boolean;
  readonly transforms: readonly ((value: unknown, object: unknown) => unknown)[];
  /** It is assigned even when it was not sent. */
  readonly exposed: boolean;
  /** What is sent for it is dropped. */
  readonly ignored: boolean;
  /** It is never written. */
  readonly hidden: boolean;
}

/** Reads a property as `plainToInstance` does when it has no options. */
export function transformationOf(target: ModelClass, property: string): Transformation {
  const storage = storageOf();
  const typing = storage?.findTypeMetadata(target, property);
  const exposure = storage?.findExposeMetadata(target, property)?.options;
  const isExposed = (way: Transformer.TransformationType): boolean =>
    storage?.getExposedProperties(target, way).includes(property) === true;
  const isLeftOut = (way: Transformer.TransformationType): boolean =>
    storage?.getExcludedProperties(target, way).includes(property) === true ||
    Boolean(exposure?.groups?.length) ||
    (storage?.getStrategy(target) === 'excludeAll' && !isExposed(way));
  const transforms = (storage?.findTransformMetadatas(target, property, TO_CLASS) ?? [])
    .filter(({ options }) => !options?.groups?.length)
    .map(({ transformFn }) => (value: unknown, obj: unknown): unknown => {
      return transformFn({ value, key: property, obj, type: TO_CLASS, options: {} });
    });
  const ignored = isLeftOut(TO_CLASS);
  return {
    key: (isExposed(TO_CLASS) && exposure?.name) || property,
    type: typing?.typeFunction ? typeFrom(typing.typeFunction, target, property) : typing?.reflectedType,
    designType: Reflect.getMetadata('design:type', target.prototype, property),
    discriminator: typing?.options.discriminator,
    keepsTag: typing?.options.keepDiscriminatorProperty === true,
    transforms: ignored ? [] : transforms,
    exposed: !ignored && isExposed(TO_CLASS),
    ignored,
    hidden: isLeftOut(TO_PLAIN),
  };
}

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
