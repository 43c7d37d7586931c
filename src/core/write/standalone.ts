import type { JsonSchema, ResolvedModel, SchemaNode } from '../schema/node.js';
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
  const schema = write(top?.body.node ?? root);
  const definitions: [string, JsonSchema][] = [];
  for (const [name, model] of pending) definitions.push([name, write(model.body.node)]);

  // One `$id` cannot serve several groups in one Ajv instance, and OpenAPI 3.0 has none.
  const $id = options.knows || options.dialect === 'openapi-3.0' ? undefined : top?.body.node.$id;
  return {
    ...($id !== undefined && { $id }),
    ...schema,
    ...(definitions.length > 0 && { [section]: Object.fromEntries(definitions) }),
  };
}
