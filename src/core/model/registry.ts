import 'reflect-metadata';
import { DemarcError } from '../base/demarc-error.js';
import { remember } from '../base/memo.js';
import type { ModelClass } from '../base/model-class.js';
import { isObject, type Dictionary } from '../base/objects.js';
import type { Rule, Sanitizer } from './steps.js';
import type { FieldOptions } from './types/field-options.js';
import type { OwnAjv } from './types/own-ajv.js';

/** What a field that stands for another library's decorators needs beyond its schema. */
export interface FieldTraits {
  /** Gives what is projected. `holder` is the object before its `toJSON`, and `found` what was read of it, or undefined. */
  readonly read?: ((holder: object, found: unknown) => unknown) | undefined;
  /** In input it is an unknown key. Where those are rejected, that is left to its rules. */
  readonly outputOnly?: boolean | undefined;
  /** It is validated, but no schema or document shows it. */
  readonly unlisted?: boolean | undefined;
  /** The property whose value it sends. A derived view has it only with that property. */
  readonly sends?: string | undefined;
}

/** One `@Field`, as written. */
export interface FieldDeclaration {
  readonly schema: unknown;
  readonly options: FieldOptions;
  /** The property's `design:type`, where the compiler emits it. */
  readonly designType: unknown;
  readonly traits?: FieldTraits | undefined;
}

/** What the decorators of one class have recorded, without its parents'. Lists are in source order. */
export interface Declarations {
  readonly fields: Map<string, FieldDeclaration[]>;
  readonly sanitizers: Map<string, Sanitizer[]>;
  readonly rules: Map<string, Rule[]>;
  readonly classRules: Rule[];
  model?: Dictionary;
  ajv?: OwnAjv;
  /** Standard field decorators do not see their class, so it may be learnt later. */
  target?: ModelClass;
  /** Records the rest, on first use. */
  pending?: (() => void) | undefined;
  /** The class that this one stands in for. */
  replaces?: ModelClass;
}

// tsc gives standard decorators a `metadata` object only if this symbol exists. Other compilers fall back to this one.
const METADATA: symbol = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata'));

/** Keyed by the class under legacy decorators, and by its metadata object under standard ones. */
const declared = new WeakMap<object, Declarations>();
const everDeclared: WeakRef<Declarations>[] = [];

function declarationsAt(key: object): Declarations {
  return remember(declared, key, () => {
    const own: Declarations = { fields: new Map(), sanitizers: new Map(), rules: new Map(), classRules: [] };
    everDeclared.push(new WeakRef(own));
    return own;
  });
}

/** What a class declares by other means than decorators. */
export type Derived = Pick<Declarations, 'fields' | 'sanitizers' | 'rules' | 'model'>;

/** Makes a subclass that stands in for `parent`. `derive` runs on first use, when the classes that it mentions exist. */
export function deriveClass(parent: ModelClass, name: string, derive: () => Derived): ModelClass {
  const target = class extends (parent as new () => object) {}; // Being abstract does not show at run time.
  Object.defineProperty(target, 'name', { value: name });
  const own = declarationsAt(target);
  own.target = target;
  own.replaces = parent;
  own.pending = () => void Object.assign(own, derive(), { pending: undefined });
  return target;
}

/** Where a decorator stands. `property` is undefined on a class. */
export interface Placement {
  readonly own: Declarations;
  readonly property: string | undefined;
  readonly designType?: unknown;
}

/** Reads a decorator's arguments, in either decorator mode. */
export function placementOf(decorator: string, target: unknown, key: unknown): Placement {
  const fail = (why: string): never => {
    // A standard decorator is not told its class.
    const owner = typeof target === 'function' ? target : Object(target).constructor;
    const name = isObject(key) ? String(key.name) : `${owner.name}.${String(key)}`;
    throw new DemarcError('DEMARC_BAD_DECLARATION', `@${decorator} cannot stand on ${name}: ${why}.`);
  };
  const onlyPublic = 'it needs an instance property with a string name, not a static or #private one';

  if (key === undefined || (isObject(key) && key.kind === 'class')) {
    const own = declarationsAt(isObject(key) && isObject(key.metadata) ? key.metadata : (target as object));
    own.target = target as ModelClass; // A class decorator's first argument.
    return { own, property: undefined };
  }
  if (isObject(key)) {
    if (key.static || key.private || typeof key.name !== 'string') return fail(onlyPublic);
    if (!isObject(key.metadata))
      return fail('standard decorators need metadata, as TypeScript 5.2 and later emit');
    return { own: declarationsAt(key.metadata), property: key.name };
  }
  if (!isObject(target) || typeof key !== 'string') return fail(onlyPublic);
  const own = declarationsAt(target.constructor);
  own.target = target.constructor as ModelClass; // A legacy property decorator gets the prototype.
  return { own, property: key, designType: Reflect.getOwnMetadata('design:type', target, key) };
}

/** As `placementOf`, for a decorator that belongs on a property. */
export function propertyPlacementOf(
  decorator: string,
  target: unknown,
  key: unknown,
): Placement & { readonly property: string } {
  const { property, ...rest } = placementOf(decorator, target, key);
  if (property !== undefined) return { property, ...rest };
  throw new DemarcError(
    'DEMARC_BAD_DECLARATION',
    `@${decorator} stands on the class ${rest.own.target?.name}. Put it on a property.`,
  );
}

/** Decorators apply from the bottom up, so each goes in front of those already seen. */
export function recordFirst<T>(lists: Map<string, T[]>, property: string, entry: T): void {
  remember(lists, property, () => []).unshift(entry);
}

/** The declarations of a class and its parents, the oldest parent first. */
export function lineageOf(target: ModelClass): Declarations[] {
  const lineage: Declarations[] = [];
  for (let current = target; typeof current === 'function'; current = Object.getPrototypeOf(current)) {
    const metadata: unknown = Object.getOwnPropertyDescriptor(current, METADATA)?.value;
    for (const own of [declared.get(current), isObject(metadata) ? declared.get(metadata) : undefined]) {
      if (!own) continue;
      own.target ??= current;
      own.pending?.();
      lineage.unshift(own);
    }
  }
  return lineage;
}

/** Every class that has fields, and the property names of those whose class is not known yet. */
export function declaredClasses(): { classes: ModelClass[]; unclaimed: string[][] } {
  const all = everDeclared.flatMap((reference) => reference.deref() ?? []);
  for (const own of all) if (own.target) lineageOf(own.target); // Claims the parents.
  const classes = new Set(all.flatMap((own) => own.target ?? []));
  for (const { replaces } of all) if (replaces) classes.delete(replaces);
  return {
    classes: [...classes].filter((target) => lineageOf(target).some((own) => own.fields.size > 0)),
    unclaimed: all.filter((own) => !own.target && own.fields.size > 0).map((own) => [...own.fields.keys()]),
  };
}

/** The classes known to have fields of their own. Unlike `declaredClasses`, it derives nothing. */
export function classesWithOwnFields(): ModelClass[] {
  const all = everDeclared.flatMap((reference) => reference.deref() ?? []);
  return all.flatMap(({ target, fields, replaces }) =>
    target && fields.size > 0 && !replaces ? [target] : [],
  );
}
