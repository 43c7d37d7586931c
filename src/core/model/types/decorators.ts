import type { ModelClass } from '../../base/model-class.js';
import type { Described } from './described.js';
import type { Overlaps } from './overlap.js';

type FieldContext<This, Value> =
  ClassFieldDecoratorContext<This, Value> | ClassGetterDecoratorContext<This, Value>;

/** A decorator for a property, in legacy and in standard mode. */
export interface AnyFieldDecorator {
  (target: object, property: string | symbol, descriptor?: PropertyDescriptor): void;
  <This, Value>(value: unknown, context: FieldContext<This, Value>): void;
}

/** A decorator for a class, in legacy and in standard mode. */
export type AnyClassDecorator = (target: ModelClass<unknown>, context?: ClassDecoratorContext) => void;

/** A property decorator that compiles only where schema `S` agrees with the property's type. */
export interface FieldDecorator<S> {
  <This extends object, Key extends string | symbol>(
    target: This,
    property: Key,
    descriptor?: PropertyDescriptor,
  ): Checked<S, PropertyType<This, Key>>;
  <This, Value>(value: unknown, context: FieldContext<This, Value>): Checked<S, Value>;
}

// `keyof` leaves out private and protected members, but an index signature lets the look-up reach them.
type PropertyType<This, Key extends string | symbol> = (This & Record<string | symbol, unknown>)[Key];

/**
 * A decorator may not return an object, so the compiler prints this type's name in one line, with no list of overloads.
 * Where the property's type is a type parameter the index stays open, and the union of both members is `any`.
 */
type Checked<S, Value> = {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- explained above
  agrees: any;
  contradicts: [Described<S>] extends [never] ? NotASchema : SchemaContradictsProperty<Described<S>, Value>;
}[Overlaps<Described<S>, Value> extends false ? 'contradicts' : 'agrees'];

interface SchemaContradictsProperty<Schema, Property> {
  schema: Schema;
  property: Property;
}

interface NotASchema<Hint = 'check the name in `type`, or what the function returns'> {
  hint: Hint;
}
