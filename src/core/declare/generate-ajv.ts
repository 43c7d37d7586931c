import { DemarcError } from '../errors/demarc-error.js';
import type { AnyClassDecorator } from '../typing/decorators.js';
import { placementOf } from './registry.js';

/** An Ajv 8 instance of any dialect, from any copy of Ajv. */
export interface OwnAjv {
  readonly opts: { removeAdditional?: unknown; useDefaults?: unknown; coerceTypes?: unknown };
  readonly RULES: { keywords: Record<string, boolean | undefined> };
  compile(schema: never): unknown;
  getKeyword(keyword: string): unknown;
}

/** Has your own Ajv instance judge this class and its subclasses, in routes too. */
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
