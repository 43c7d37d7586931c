import { DemarcError } from '../base/demarc-error.js';
import { placementOf } from './registry.js';
import type { AnyClassDecorator } from './types/decorators.js';
import type { OwnAjv } from './types/own-ajv.js';

/** Has your own Ajv instance check this class and its subclasses, in routes too. */
export function GenerateAJV(ajv: OwnAjv): AnyClassDecorator {
  return (target: unknown, context?: unknown): void => {
    const { own } = placementOf('GenerateAJV', target, context);
    if (typeof ajv?.compile !== 'function') {
      throw new DemarcError(
        'DEMARC_OWN_AJV',
        `@GenerateAJV on ${own.target?.name} needs an Ajv instance: write @GenerateAJV(new Ajv()).`,
      );
    }
    own.ajv = ajv;
  };
}
