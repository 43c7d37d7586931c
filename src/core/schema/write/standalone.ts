import { DemarcError } from '../../base/demarc-error.js';
import type { JsonSchema } from '../../base/json-schema.js';
import { locate } from '../../base/locate.js';
import type { ResolvedModel, SchemaNode } from '../node.js';
import { writeSchema, type WriteOptions } from './write-schema.js';

/** Writes a node as one self-contained schema, with its nested classes as definitions. */
export function writeStandalone(root: SchemaNode, options: Omit<WriteOptions, 'refer'>): JsonSchema {
  const section = options.dialect === 'draft-2020-12' ? '$defs' : 'definitions';
  const top = Object.keys(root).length === 1 ? root.$model : undefined;
  const names = new Map<string, string>();
  const pending: [string, ResolvedModel][] = [];

  const refer = ({ $model }: SchemaNode): string | undefined => {
    if (!$model) return undefined;
    if ($model.identity === top?.identity) return '#';
    let name = names.get($model.identity);
    if (name === undefined) {
      const base = $model.name.replace(/[^\w.-]/g, '_');
      name = base;
      for (let count = 2; pending.some(([taken]) => taken === name); count++) name = `${base}${count}`;
      names.set($model.identity, name);
      pending.push([name, $model]);
    }
    return `#/${section}/${name}`;
  };

  const write = (node: SchemaNode): JsonSchema => writeSchema(node, { ...options, refer });
  const writeModel = (model: ResolvedModel): JsonSchema => {
    try {
      return write(model.body.node);
    } catch (error) {
      if (!(error instanceof DemarcError)) throw error;
      // A dialect sees one level of a schema, so the field that caused it is found by writing each alone.
      const field = model.body.fields.find(({ node }) => throws(() => write(node)));
      throw locate(error, field ? `${field.owner}.${field.property}` : model.name);
    }
  };
  const schema = top ? writeModel(top) : write(root);
  const definitions: [string, JsonSchema][] = [];
  for (const [name, model] of pending) definitions.push([name, writeModel(model)]);

  // One `$id` cannot serve several groups in one Ajv instance, and OpenAPI 3.0 has none.
  const $id = options.knows || options.dialect === 'openapi-3.0' ? undefined : top?.body.node.$id;
  return {
    ...($id !== undefined && { $id }),
    ...schema,
    ...(definitions.length > 0 && { [section]: Object.fromEntries(definitions) }),
  };
}

function throws(attempt: () => unknown): boolean {
  try {
    attempt();
    return false;
  } catch {
    return true;
  }
}
