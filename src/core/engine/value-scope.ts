import { _Code } from 'ajv/dist/compile/codegen/code.js';
import { ValueScope, type Code, type Name } from 'ajv/dist/compile/codegen/index.js';
import type { ScopeValueSets } from 'ajv/dist/compile/codegen/scope.js';

/** Ajv copies the declarations so far for each value that a validator refers to, which is quadratic in a large model. */
export class LinearScope extends ValueScope {
  override scopeRefs(scopeName: Name, values: ScopeValueSets): Code {
    const declarations = Object.entries(values).flatMap(([prefix, names = new Set()]) =>
      [...names].map((name) => super.scopeRefs(scopeName, { [prefix]: new Set([name]) })),
    );
    return new _Code(declarations.join(''));
  }
}
