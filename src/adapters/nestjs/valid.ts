import { checkChoice, isObject } from '../../core/faces/basics.js';
import { PARTS, type Part } from '../../openapi/route.js';
import { badDeclaration } from '../controllers/routes.js';
import { common, KEYS, type ExecutionContext } from './nest.js';
import { visitOf } from './visit.js';

type Name = Part | 'caller' | 'signal';

interface Wanted {
  readonly name: Name | undefined;
  readonly field: string | undefined;
}

const inject = common.createParamDecorator(({ name, field }: Wanted, context: ExecutionContext) => {
  const visit = visitOf(context.switchToHttp().getResponse());
  if (visit === undefined || (name !== undefined && !visit.gives(name))) {
    const key = name === 'caller' ? 'auth' : name === 'signal' ? undefined : name;
    throw badDeclaration(
      `${context.getClass().name}.${context.getHandler().name}: @Valid gives only what @Validate has checked. Add @Validate({ ${key ? `${key}: ` : ''}… }) to the method.`,
    );
  }
  const value = name === undefined ? visit.input : visit.input[name];
  if (field === undefined) return value;
  return isObject(value) ? value[field] : undefined;
});

/** Gives a parameter a validated part, the guard's `caller` or the `signal`, or one field of it. With no name, it gives them all. */
export function Valid(name?: Name, field?: string): ParameterDecorator {
  if (name !== undefined) checkChoice('The argument of @Valid', name, [...PARTS, 'caller', 'signal']);
  return (prototype, key, index) => {
    inject({ name, field })(prototype, key, index);
    // With `validateCustomDecorators`, a ValidationPipe would empty a parameter that is typed as a class.
    const types: unknown[] | undefined = key && Reflect.getOwnMetadata(KEYS.parameterTypes, prototype, key);
    if (types) types[index] = Object;
  };
}
