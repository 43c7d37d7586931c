import type { Issue } from '../../messages/issue.js';
import type { Wire } from './wire.js';

export type StandardResult<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

export interface StandardTarget {
  readonly target: string;
}

/** The members that Standard Schema and Standard JSON Schema ask for: https://standardschema.dev */
export interface StandardProps<T> {
  readonly version: 1;
  readonly vendor: 'demarc';
  readonly validate: (value: unknown) => StandardResult<T> | Promise<StandardResult<T>>;
  readonly jsonSchema: {
    readonly input: (options: StandardTarget) => Record<string, unknown>;
    readonly output: (options: StandardTarget) => Record<string, unknown>;
  };
  readonly types?: { readonly input: Wire<T>; readonly output: T } | undefined;
}
