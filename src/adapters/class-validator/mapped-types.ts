import * as validator from 'class-validator';
import { isPlainObject } from '../../core/faces/basics.js';
import { classesWithOwnFields, modelOf } from '../../core/faces/models.js';
import { DemarcError, type ModelClass } from '../../core/index.js';
import { metadataOf, type Metadata } from './metadata.js';
import { ancestryOf, apiPropertiesOf } from './swagger.js';

const MAPPED = /^((Deep)?Partial|Pick|Omit|Intersection)+/;
/** These names say nothing of the source. */
const NAMELESS = /(TypeClass|ClassType)$/;

const isCopyOf = (copy: Metadata, one: Metadata): boolean =>
  copy.propertyName === one.propertyName &&
  copy.constraintCls === one.constraintCls &&
  copy.constraints === one.constraints &&
  (one.constraintCls ?? one.constraints) !== undefined;

/** The classes with class-validator's decorators. Only its private map lists them. */
function decoratedClasses(): ModelClass[] {
  const lists: unknown = Reflect.get(validator.getMetadataStorage(), 'validationMetadatas');
  return lists instanceof Map ? [...lists.keys()].filter((key) => typeof key === 'function') : [];
}

/** Nest's mapped types keep no link to their source. They show it by their name, and by the decorators that they copied. */
function sourcesOf(mapped: ModelClass): ModelClass[] {
  const copies = metadataOf(mapped).filter(isPlainObject);
  // A class that has decorators of its own, and no copies, only happens to have such a name.
  if (copies.length === 0 && metadataOf(mapped).length + modelOf(mapped).fields.size > 0) return [];
  const isNameless = NAMELESS.test(mapped.name);
  const rest = mapped.name.replace(MAPPED, '');
  const isNamed = ({ name }: ModelClass): boolean =>
    /Intersection|Pick|Omit/.test(mapped.name)
      ? rest.includes(name)
      : mapped.name.endsWith(name) && name.endsWith(rest);

  return [...new Set([...decoratedClasses(), ...classesWithOwnFields()])].filter((source) => {
    if (!(isNameless || isNamed(source)) || ancestryOf(source).includes(mapped)) return false;
    const originals = metadataOf(source).filter((one) => !isNameless || one.target === source);
    if (originals.length === 0) return !isNameless && copies.length === 0;
    return originals.some((one) => copies.some((copy) => isCopyOf(copy, one)));
  });
}

/** Throws where `PartialType` or its like has left a `@Field` behind, since it copies only the decorators that it knows. */
export function checkMappedType(target: ModelClass): void {
  const ancestry = ancestryOf(target);
  const mapped = ancestry.at(-1);
  if (!mapped || !MAPPED.test(mapped.name)) return;
  const known = new Set([...metadataOf(mapped).map((one) => one.propertyName), ...apiPropertiesOf(mapped)]);
  const redeclared = metadataOf(target).filter((one) => one.target !== mapped);
  const isKept = (property: string): boolean =>
    modelOf(target).fields.has(property) || redeclared.some((one) => one.propertyName === property);

  for (const source of sourcesOf(mapped)) {
    // Nothing records which keys were picked, but for the decorators that came along.
    const lost = [...modelOf(source).fields.keys()].filter(
      (property) => !isKept(property) && (!mapped.name.includes('Pick') || known.has(property)),
    );
    if (lost.length === 0) continue;
    throw new DemarcError(
      'DEMARC_BAD_DECLARATION',
      `${target.name} is a mapped type of ${source.name}, and Nest's mapped types do not copy the @Field on ${lost.join(', ')}. Write view(fromClassValidator(${source.name})) with .partial(), .pick(…) or .omit(…) instead, or repeat each @Field in ${target.name}.`,
    );
  }
}
