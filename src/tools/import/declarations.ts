import { showProgress } from '../cli/progress.js';
import type { Union } from './annotation.js';
import { classPlanOf, mayFill, parentOf, type ClassPlan } from './class-plan.js';
import type { Code } from './code.js';
import { constraintsOf, warn, type Definition } from './definition.js';
import { express, type Writing } from './expression.js';
import { propertyOf, type Property } from './field.js';
import { constantName } from './names.js';
import { nonObjectsOf } from './non-objects.js';

/** A class, or a constant with its type. */
export interface Declaration {
  readonly definition: Definition;
  readonly uses: Writing['uses'];
  readonly calls: ReadonlySet<string>;
  /** The constant's value, or the argument of `@Model`. */
  readonly code: Code;
  readonly type: Union;
  readonly model?: { readonly parent: Definition | undefined; readonly properties: readonly Property[] };
  /** The schema of a file's root, where that accepts more than its class. */
  readonly whole?: Code | undefined;
}

/** The definitions' declarations, each after those that it needs when it loads. */
export function declare(definitions: readonly Definition[]): Declaration[] {
  const done = new Map<Definition, Declaration>();
  const begun = new Set<Definition>();

  function isReady(definition: Definition): boolean {
    if (begun.has(definition)) return done.has(definition);
    begun.add(definition);
    showProgress(`writing ${definition.name}`);
    const writing: Writing = { definition, uses: new Map(), calls: new Set(), isReady, size: 0 };
    const plan = classPlanOf(definition);
    const body = plan ? declareClass(plan, writing) : express(definition.schema, 'value', writing);
    done.set(definition, { definition, uses: writing.uses, calls: writing.calls, ...body });
    return true;
  }

  for (const definition of definitions) isReady(definition);
  return [...done.values()];
}

function declareClass(
  plan: ClassPlan,
  writing: Writing,
): Pick<Declaration, 'code' | 'type' | 'model' | 'whole'> {
  const { definition } = writing;
  const parent = parentOf(definition, plan);
  if (parent && writing.isReady(parent)) writing.uses.set(parent, true);

  const inherited = parent && classPlanOf(parent)?.fields;
  const properties = [...plan.fields]
    .filter(([key]) => !inherited?.has(key))
    .map(([key, field]) => propertyOf(key, field, mayFill(plan), writing));
  // A class is closed unless it says otherwise, or inherits that.
  const { additionalProperties, ...others } = plan.keywords;
  const isPlainlyClosed = additionalProperties === false && !parent && constraintsOf(others).length === 0;
  const keywords = {
    ...(additionalProperties === undefined && { unknown: 'allow' }),
    ...(isPlainlyClosed ? others : plan.keywords),
  };
  return {
    whole: wholeOf(plan, writing),
    code: express(keywords, 'value', writing, { entered: [], isObject: true }).code,
    type: [definition.name],
    model: { parent, properties },
  };
}

/** What else a class's schema accepts is said where the class is used, and nothing uses a file's root. */
function wholeOf({ typed }: ClassPlan, writing: Writing): Code | undefined {
  const { definition } = writing;
  if (typed || definition.place.path.length > 0 || !nonObjectsOf(definition)) return undefined;
  warn(
    definition,
    definition.place,
    `it has no type, and the class accepts only objects. "${constantName(definition.name)}" accepts all that the source does.`,
  );
  return express({ $ref: definition }, 'value', writing).code;
}
