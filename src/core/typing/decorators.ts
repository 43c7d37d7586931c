/** A decorator for a property, in legacy and in standard mode. */
export interface AnyFieldDecorator {
  (target: object, property: string | symbol, descriptor?: PropertyDescriptor): void;
  (value: unknown, context: ClassFieldDecoratorContext | ClassGetterDecoratorContext): void;
}

/** A decorator for a class, in legacy and in standard mode. */
export type AnyClassDecorator = (target: abstract new (...args: never) => unknown, context?: ClassDecoratorContext) => void;

/** A property decorator that compiles only where schema `S` fits the property's type. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export type FieldDecorator<S> = AnyFieldDecorator;
