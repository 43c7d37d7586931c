import type { ErrorObject, ValidateFunction } from 'ajv/dist/core.js';
import { DemarcError } from '../base/demarc-error.js';
import { copyDeep } from '../base/objects.js';
import type { OwnAjv } from '../model/types/own-ajv.js';
import type { ResolvedModel, SchemaNode } from '../schema/node.js';
import { nodesReached, nodesWithin } from '../schema/subschemas.js';
import { writeStandalone } from '../schema/write/standalone.js';
import type { CallState, Validate } from './validate-function.js';

/** Compiles a class with the user's instance, in the dialect that it speaks. */
export function compileWithOwn(model: ResolvedModel, ajv: OwnAjv, output = false): ValidateFunction {
  const knows = (keyword: string): boolean => ajv.RULES.keywords[keyword] === true;
  const dialect = knows('prefixItems') ? 'draft-2020-12' : 'draft-07';
  const schema = writeStandalone(
    { $model: model },
    { dialect, knows, side: output ? 'response' : undefined },
  );
  if (schema.$async) {
    // The promise of an async validator is truthy, so every input would pass.
    throw new DemarcError(
      'DEMARC_OWN_AJV',
      `@Model on ${model.name} cannot set "$async". Write the async keyword as a rule, with @Check.`,
    );
  }
  try {
    return ajv.compile(schema as never) as ValidateFunction; // `OwnAjv` leaves Ajv's overloads out.
  } catch (cause) {
    const why = cause instanceof Error ? cause.message : String(cause);
    const remedy = /unknown format/.test(why)
      ? 'Add the format to it, as ajv-formats does'
      : 'Fix the schema or its options';
    throw new DemarcError(
      'DEMARC_OWN_AJV',
      `The Ajv instance of ${model.name} refuses its schema: ${why}. ${remedy}.`,
      { cause },
    );
  }
}

const changesData = ({ opts }: OwnAjv): boolean =>
  Boolean(opts.removeAdditional || opts.useDefaults || opts.coerceTypes);

/** Whether a user's Ajv will write to the value that it checks. */
export function isChangedByValidation(node: SchemaNode): boolean {
  return nodesReached(node).some(({ $model }) => $model?.ajv !== undefined && changesData($model.ajv));
}

/** The fields that hold files, which only our own instances can check. */
export function fileFieldsOf(model: ResolvedModel): SchemaNode | undefined {
  const fields = model.body.fields.filter(({ node }) => nodesWithin(node).some((inner) => inner.$file));
  return fields.length > 0
    ? { properties: Object.fromEntries(fields.map(({ key, node }) => [key, node])) }
    : undefined;
}

/** Calls the user's validator the way that ours are called, and `files` after it. */
export function adapt(validate: ValidateFunction, ajv: OwnAjv, files: Validate | undefined): Validate {
  const adapted: Validate = function (this: CallState, value, place) {
    const valid = validate(changesData(ajv) && !this.mayChange ? copyDeep(value) : value);
    const prefix = place?.instancePath ?? '';
    const errors: ErrorObject[] = (valid ? [] : (validate.errors ?? []))
      .slice(0, this.maxIssues)
      .map((error) => ({ ...error, instancePath: prefix + error.instancePath }));
    const filesValid = files?.call(this, value, place) ?? true;
    adapted.errors = filesValid ? errors : [...errors, ...(files?.errors ?? [])];
    return valid && filesValid;
  };
  return adapted;
}
