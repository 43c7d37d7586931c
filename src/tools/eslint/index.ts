import type { ESLint, Linter, Rule } from 'eslint';
import { classReference } from './rules/class-reference.js';
import { definiteAssignment } from './rules/definite-assignment.js';
import { dtoName } from './rules/dto-name.js';
import { eachOnCollection } from './rules/each-on-collection.js';
import { nullableMatchesType } from './rules/nullable-matches-type.js';
import { optionalMatchesField } from './rules/optional-matches-field.js';
import { schemaMatchesType } from './rules/schema-matches-type.js';

interface DemarcPlugin extends ESLint.Plugin {
  rules: Record<string, Rule.RuleModule>;
  configs: {
    /** Only what contradicts a property's type. */
    basic: Linter.Config;
    /** `basic`, and `?`, `!` and `| null`. Silent where it cannot be sure. */
    recommended: Linter.Config;
    /** `recommended`, and conventions. Takes an imported name for a model. */
    strict: Linter.Config;
  };
}

// The rules are typed by typescript-eslint's syntax tree, which ESLint's own types do not describe.
const rules = {
  'class-reference': classReference,
  'definite-assignment': definiteAssignment,
  'dto-name': dtoName,
  'each-on-collection': eachOnCollection,
  'nullable-matches-type': nullableMatchesType,
  'optional-matches-field': optionalMatchesField,
  'schema-matches-type': schemaMatchesType,
} as unknown as DemarcPlugin['rules'];

const basic: Linter.RulesRecord = {
  'demarc/class-reference': 'error',
  'demarc/each-on-collection': 'error',
  'demarc/schema-matches-type': 'error',
};

const recommended: Linter.RulesRecord = {
  ...basic,
  'demarc/definite-assignment': 'error',
  'demarc/nullable-matches-type': 'error',
  'demarc/optional-matches-field': 'error',
};

const strict: Linter.RulesRecord = {
  ...recommended,
  'demarc/class-reference': ['error', { imported: true }],
  'demarc/dto-name': 'error',
  'demarc/nullable-matches-type': ['error', { exact: true }],
};

// Filled in below: ESLint wants one and the same plugin object in every config.
const plugins: Record<string, ESLint.Plugin> = {};

/** demarc's ESLint plugin, for flat config. It needs typescript-eslint's parser, but no type information. */
const plugin: DemarcPlugin = {
  meta: { name: 'demarc', namespace: 'demarc' },
  rules,
  configs: {
    basic: { name: 'demarc/basic', plugins, rules: basic },
    recommended: { name: 'demarc/recommended', plugins, rules: recommended },
    strict: { name: 'demarc/strict', plugins, rules: strict },
  },
};
plugins.demarc = plugin;

// As the whole of `module.exports`, it is what `require` returns and what a default import gets.
export = plugin;
