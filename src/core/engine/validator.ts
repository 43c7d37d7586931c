import type { ValidateFunction } from 'ajv/dist/core.js';
import type { JsonSchema } from '../base/json-schema.js';
import { once, perObject } from '../base/memo.js';
import type { ResolvedModel, SchemaNode } from '../schema/node.js';
import { placeOf, ROOT } from '../schema/place.js';
import { nodesReached, nodesWithin } from '../schema/subschemas.js';
import { writeStandalone } from '../schema/write/standalone.js';
import { engineSchemaOf, isLeaf, withFusedFields } from './engine-schema.js';
import { compileSchema, needsOf, type Needs } from './instances.js';
import { adapt, compileWithOwn, fileFieldsOf } from './own-ajv.js';
import type { Matches, Validate, Validators } from './validate-function.js';

/** `input` checks requests. `output` checks responses, which lack their `writeOnly` fields. */
export type Direction = 'input' | 'output';

type Depth = 'quick' | 'thorough';
type Compiler = (mode: Depth) => Validate;

/** Each member compiles on its first call and then takes its own place, which lets classes refer to each other. */
function deferred(compile: Compiler): Validators {
  const settle = (mode: Depth): (() => Validate) => once(() => (validators[mode] = compile(mode)));
  const [quick, thorough] = [settle('quick'), settle('thorough')];
  const stub = (compiled: () => Validate): Validate =>
    function (value, place) {
      return compiled().call(this, value, place);
    };
  const validators: Validators = { quick: stub(quick), thorough: stub(thorough), compile: quick };
  return validators;
}

const MOST_INLINED_NODES = 16;

/** For a small class with no other inside it, a call would cost as much as its checks. */
const isSmall = perObject((model: ResolvedModel): boolean => {
  if (!isLeaf(model)) return false;
  const nodes = nodesWithin(model.body.node);
  const { unevaluated, ownProperties } = needsOf(nodes);
  return !unevaluated && !ownProperties && nodes.length <= MOST_INLINED_NODES;
});

interface Engine {
  ofNode(node: SchemaNode): Validators;
  ofModel(model: ResolvedModel): Validators;
}

function engine(direction: Direction): Engine {
  const output = direction === 'output';

  const ofModel = perObject((model: ResolvedModel): Validators => {
    const { ajv } = model;
    if (!ajv) return ofNode(model.body.node);
    const validate = once(() => compileWithOwn(model, ajv, output));
    const files = fileFieldsOf(model);
    return deferred((mode) => adapt(validate(), ajv, files && compile(files, mode)));
  });

  const ofNode = perObject((node: SchemaNode): Validators => {
    // A bare class needs no validator round it, unless a user's Ajv would then meet a value that is no object.
    if (node.$model && !node.$model.ajv && Object.keys(node).length === 1) return ofModel(node.$model);
    return deferred((mode) => compile(node, mode));
  });

  function schemaOf(node: SchemaNode, mode: Depth, { unevaluated, ownProperties }: Needs): JsonSchema {
    const isPlain = mode === 'quick' && !unevaluated && !ownProperties;
    const inlineOf = (model: ResolvedModel): JsonSchema | undefined => (isPlain ? inlined(model) : undefined);
    const schema = engineSchemaOf(node, output ? ROOT : placeOf(node), {
      bounded: mode === 'thorough',
      output,
      validatorsOf: ofModel,
      inlineOf,
    });
    return isPlain ? withFusedFields(schema, () => ofNode(node)) : schema;
  }

  const inlined = perObject((model: ResolvedModel): JsonSchema | undefined => {
    const { node } = model.body;
    return isSmall(model) ? schemaOf(node, 'quick', needsOf(nodesWithin(node))) : undefined;
  });

  function compile(node: SchemaNode, mode: Depth): Validate {
    const needs = needsOf(nodesWithin(node));
    return compileSchema(schemaOf(node, mode, needs), mode, needs) as Validate; // `passContext` gives it a `this`.
  }

  return { ofNode, ofModel };
}

const engines = { input: engine('input'), output: engine('output') };

export function validatorsOf(node: SchemaNode, direction: Direction = 'input'): Validators {
  return engines[direction].ofNode(node);
}

/**
 * Whether a value satisfies a node. Calls that share `matches` do not validate an object under a node that `revisits` twice,
 * so nothing may change that object between them.
 */
export function accepts(validators: Validators, value: unknown, matches?: Matches): boolean {
  return validators.quick.call({ maxIssues: 1, mayChange: false, matches }, value);
}

/** Compiles now what valid input will need. Otherwise each validator compiles on its first call. */
export function warmUp(node: SchemaNode): void {
  validatorsOf(node).compile();
  for (const { $model } of nodesReached(node, (model) => !model.ajv)) {
    if ($model && !isSmall($model)) engines.input.ofModel($model).compile();
  }
}

/** A plain Ajv validator, with Ajv's own errors. */
export const nativeValidatorOf = perObject((node: SchemaNode): ValidateFunction => {
  if (node.$model?.ajv) return compileWithOwn(node.$model, node.$model.ajv);
  const schema = writeStandalone(node, { dialect: 'draft-2020-12', knows: () => true });
  return compileSchema(schema, 'native', needsOf(nodesReached(node)));
});
