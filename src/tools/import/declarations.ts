import type { Union } from './annotation.js';
import { classPlanOf, mayFill, parentOf, type ClassPlan } from './class-plan.js';
import type { Code } from './code.js';
import { constraintsOf, warn, type Definition } from './definition.js';
import { express, type Writing } from './expression.js';
import { propertyOf, type Property } from './field.js';

/** A class, or a constant with its type. */
export interface Declaration {
  readonly definition: Definition;
  readonly uses: Writing['uses'];
  /** The constant's value, or the argument of `@Model`. */
  readonly code: Code;
  readonly type: Union;
  readonly model?: { readonly parent: Definition | undefined; readonly properties: readonly Property[] };
}

/** The definitions' declarations, each after those that it needs when it loads. */
export function declare(definitions: readonly Definition[]): Declaration[] {
  const done = new Map<Definition, Declaration>();
  const begun = new Set<Definition>();

  function isReady(definition: Definition): boolean {
    if (begun.has(definition)) return done.has(definition);
    begun.add(definition);
    const writing: Writing = { definition, uses: new Map(), isReady, size: 0 };
    const plan = classPlanOf(definition);
    const body = plan ? declareClass(plan, writing) : express(definition.schema, 'value', writing);
    done.set(definition, { definition, uses: writing.uses, ...body });
    return true;
  }

  for (const definition of definitions) isReady(definition);
  return [...done.values()];
}

function declareClass(plan: ClassPlan, writing: Writing): Pick<Declaration, 'code' | 'type' | 'model'> {
  const { definition } = writing;
  if (!plan.typed)
    warn(definition, definition.place, 'it has properties but no type, and the class accepts only objects.');
  const parent = parentOf(definition, plan);
  if (parent && writing.isReady(parent)) writing.uses.set(parent, true);

  const inherited = parent && classPlanOf(parent)?.fields;
  const properties = [...plan.fields]
    .filter(([key]) => !inherited?.has(key))
    .map(([key, field]) => propertyOf(key, field, mayFill(plan), writing));
  // A class is closed unless it says otherwise, or inherits that.
  const { additionalProperties, ...others } = plan.keywords;
  const keywords =
    additionalProperties === false && !parent && constraintsOf(others).length === 0 ? others : plan.keywords;
  return {
    code: express(keywords, 'value', writing).code,
    type: [definition.name],
    model: { parent, properties },
  };
}
