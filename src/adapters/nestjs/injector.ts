import { remember } from '../../core/faces/basics.js';
import type { Container } from '../../core/index.js';
import { badOption } from '../http/plan/bad-option.js';
import { KEYS, type Injector } from './nest.js';

type Class = new () => unknown;

/** Nest's injector as a container. A class that needs no service need not be a provider. */
export function containerOf(injector: Injector): Container {
  const instances = new Map<unknown, unknown>();
  // A guard may also ask for a string or a symbol.
  return { get: (token) => remember(instances, token, () => instanceOf(injector, token as Class)) };
}

function instanceOf(injector: Injector, token: Class): unknown {
  try {
    return injector.get(token, { strict: false });
  } catch (cause) {
    const name = token.name ?? String(token);
    // Nest does not export the class of this error.
    if (Object(cause).constructor.name !== 'UnknownElementException')
      throw badOption(
        `Nest cannot supply ${name} to every request. Give it the default scope. ${Object(cause).message}`,
      );
    if (typeof token === 'function' && !needsServices(token)) return new token();
    throw badOption(`Nest's injector does not know ${name}. Add it to the providers of a module.`);
  }
}

function needsServices(target: Class): boolean {
  const lists = [KEYS.parameterTypes, KEYS.injectedParameters, KEYS.injectedProperties];
  return target.length > 0 || lists.some((key) => Reflect.getMetadata(key, target)?.length > 0);
}
