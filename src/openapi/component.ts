import {
  layoutOf,
  nameOf,
  nodeOf,
  writeSchema,
  type ResolvedModel,
  type SchemaNode,
  type Side,
} from '../core/faces/schemas.js';
import type { JsonSchema, View } from '../core/index.js';
import type { OpenApiVersion } from './options.js';

/** How schemas are being written. */
export interface Writer {
  readonly version: OpenApiVersion;
  /** The `$ref` of a component. */
  link(component: Component): string;
}

/** A schema that has a name. */
export interface Component {
  /** Equal for components that are certain to be the same. */
  readonly key: string;
  readonly name: string;
  readonly kind: 'class' | 'enum' | 'view' | 'built-in';
  /** Components of one name and one origin are variants of each other. With two origins, they clash. */
  readonly origin: unknown;
  /** How it departs from its class without options. A variant's suffix is made of these. */
  readonly traits: readonly string[];
  write(writer: Writer): JsonSchema;
}

const POLICY_TRAITS = { reject: [], strip: ['Stripped'], allow: ['Open'] } as const;

/** The schema that stands where `node` is used: a reference, if the node has a name. */
export function schemaOf(node: SchemaNode, side: Side, writer: Writer): JsonSchema {
  // Only a nested enum becomes a reference, so the node is written as a property.
  const schema = write({ type: 'object', properties: { node } }, side, writer).properties.node;
  if (typeof schema !== 'boolean') return schema;
  return schema ? {} : { not: {} };
}

/** The component of a class in its groups. */
function modelComponent(model: ResolvedModel, side: Side): Component {
  return {
    key: `class ${side} ${!model.body.node.$noDefaults} ${model.identity}`,
    name: model.name,
    kind: 'class',
    origin: model.target,
    traits: [
      ...POLICY_TRAITS[model.unknown],
      ...(model.body.node.$noDefaults ? ['Patch'] : []),
      ...(side === 'response' ? ['Output'] : []),
    ],
    write(writer) {
      const schema = write(model.body.node, side, writer);
      // Client generators take an object that does not say so for a closed one.
      const isOpen = model.unknown === 'allow' && model.body.node.unevaluatedProperties === undefined;
      return isOpen ? { ...schema, additionalProperties: schema.additionalProperties ?? true } : schema;
    },
  };
}

/** The component of any view, a list or a union too. */
export function viewComponent(view: View): Component {
  const node = nodeOf(view);
  if (node.$model !== undefined && !node.$model.anonymous) return modelComponent(node.$model, 'request');
  const name = nameOf(view);
  return {
    key: `view ${name} ${JSON.stringify(view.schema)}`,
    name,
    kind: 'view',
    origin: name,
    traits: [],
    write: (writer) => write(node, 'request', writer),
  };
}

function enumComponent(node: SchemaNode, writer: Writer): Component {
  // Client generators make a named enum only of a schema that states its type.
  const types = [...(layoutOf(node).types ?? [])];
  const schema = write({ type: types.length === 1 ? types[0] : types, ...node }, 'request', writer);
  return {
    key: `enum ${JSON.stringify(schema)}`,
    name: String(node.title),
    kind: 'enum',
    origin: JSON.stringify(node.enum?.filter((value) => value !== null)),
    traits: node.enum?.includes(null) ? ['OrNull'] : [],
    write: () => schema,
  };
}

function write(node: SchemaNode, side: Side, writer: Writer): JsonSchema {
  return writeSchema(node, {
    // 3.2 has the schemas of 3.1.
    dialect: writer.version === '3.0' ? 'openapi-3.0' : 'openapi-3.1',
    side,
    refer: (named) =>
      writer.link(named.$model ? modelComponent(named.$model, side) : enumComponent(named, writer)),
  });
}
