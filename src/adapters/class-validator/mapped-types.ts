import * as validator from 'class-validator';
import { isPlainObject, perObject } from '../../core/faces/basics.js';
import { classesWithOwnFields, modelOf } from '../../core/faces/models.js';
import { DemarcError, type ModelClass } from '../../core/index.js';
import { metadataOf, type Metadata } from './metadata.js';
import { ancestryOf, apiPropertiesOf, isApiHidden } from './swagger.js';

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
const sourcesOf = perObject((mapped: ModelClass): ModelClass[] => {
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
});

/** The class that a mapped type returned, if a class is one or extends one. */
function mappedTypeOf(target: ModelClass): ModelClass | undefined {
  const root = ancestryOf(target).at(-1);
  return root && MAPPED.test(root.name) ? root : undefined;
}

/** The properties with decorators that mapped types copy. */
const copiedFrom = (target: ModelClass): Set<string> =>
  new Set([...metadataOf(target).map(({ propertyName }) => propertyName), ...apiPropertiesOf(target)]);

const warned = new WeakSet<ModelClass>();

/** Throws where `PartialType` or its like has left a `@Field` behind, since it copies only the decorators that it knows. */
export function checkMappedType(target: ModelClass): void {
  const mapped = mappedTypeOf(target);
  if (!mapped || warned.has(target)) return;
  const copied = copiedFrom(mapped);
  const redeclared = metadataOf(target).filter((one) => one.target !== mapped);
  const isKept = (property: string): boolean =>
    modelOf(target).fields.has(property) || redeclared.some((one) => one.propertyName === property);

  for (const source of sourcesOf(mapped)) {
    // Nothing records which keys were picked or omitted. Only a validator that was not copied shows one to be gone.
    const validated = new Set(metadataOf(source).map(({ propertyName }) => propertyName));
    const lost = [...modelOf(source).fields.keys()].filter(
      (property) => !isKept(property) && (copied.has(property) || !validated.has(property)),
    );
    if (lost.length === 0) continue;
    const mayBeMeant = /Pick|Omit/.test(mapped.name) && !lost.some((property) => copied.has(property));
    const ifUnwanted = mayBeMeant
      ? ` If it is meant to lack a field, put @Allow() beside that @Field, which shows that it was left out.`
      : '';
    const error = new DemarcError(
      'DEMARC_BAD_DECLARATION',
      `${target.name} is a mapped type of ${source.name}, and Nest's mapped types do not copy the @Field on ${lost.join(', ')}. Write view(fromClassValidator(${source.name})) with .partial(), .pick(…) or .omit(…) instead, or repeat each @Field in ${target.name}.${ifUnwanted}`,
    );
    if (!mayBeMeant) throw error;
    // A class that is meant to lack the field is right as it is.
    warned.add(target);
    console.warn(error.message);
  }
}

/** Whether `@ApiHideProperty` stands on a property. Mapped types copy its validators, and not that. */
export function isUnlisted(target: ModelClass, property: string): boolean {
  if (isApiHidden(target, property)) return true;
  const mapped = mappedTypeOf(target);
  if (!mapped || apiPropertiesOf(target).includes(property)) return false;
  return sourcesOf(mapped).some((source) => isApiHidden(source, property));
}
