import { checkOptionNames } from '../../base/check-options.js';
import { DEFAULT_LIMITS, withLimits } from '../../base/limits.js';
import type { ModelClass } from '../../base/model-class.js';
import { isDate, isObject, readKey, writeKey, type Dictionary } from '../../base/objects.js';
import type { Issue, Path } from '../../messages/issue.js';
import { toIssue } from '../../messages/wording.js';
import type { ParseOptions } from '../../model/types/parse-options.js';
import { modelOf, stepsIn, type Model } from '../../schema/resolve/model.js';
import { applySanitizers } from './apply-sanitizers.js';
import { membersOf } from './collections.js';
import type { RuleTarget } from './rule-target.js';
import { runRules } from './run-rules.js';

/** The options of {@link sanitize}. */
export interface SanitizeOptions extends Pick<ParseOptions, 'context' | 'container'> {
  /** Default `'default'`. Steps with no `groups` run in every group. */
  group?: string;
}

/** The options of {@link check}. */
export interface CheckOptions extends SanitizeOptions, Pick<ParseOptions, 'messages' | 'limits'> {}

const SANITIZE_OPTIONS = ['group', 'context', 'container'];
const CHECK_OPTIONS = [...SANITIZE_OPTIONS, 'messages', 'limits'];

/** Runs the sanitizers of an object's class on that object, and on the instances nested in it. Returns the object. */
export function sanitize<T extends object>(instance: T, options: SanitizeOptions = {}): T {
  checkOptionNames('sanitize()', options, SANITIZE_OPTIONS);
  const groups = [options.group ?? 'default'];
  visitInstances(instance, (object, model) => {
    for (const [property, steps] of model.sanitizers) {
      const value = readKey(object, property);
      const result = applySanitizers(stepsIn(steps, groups), value, object, options);
      if (result !== value && !refill(value, result)) writeKey(object, property, result);
    }
  });
  return instance;
}

/** Runs the rules of an object's class on that object, and on the instances nested in it. Paths hold property names. */
export async function check(instance: object, options: CheckOptions = {}): Promise<Issue[]> {
  checkOptionNames('check()', options, CHECK_OPTIONS);
  const groups = [options.group ?? 'default'];
  const targets: RuleTarget[] = [];
  visitInstances(instance, (object, model, pathOf) => {
    const fields = [...model.rules].map(([property, steps]) => {
      return { property, key: property, owner: model.name, rules: stepsIn(steps, groups) };
    });
    const rules = stepsIn(model.classRules, groups);
    if (fields.length + rules.length > 0) targets.push({ body: { fields, rules }, object, path: pathOf() });
  });
  const settings = { ...options, limits: withLimits(DEFAULT_LIMITS, options.limits) };
  const [issues = []] = await runRules([{ data: instance, targets }], settings);
  return issues.map((issue) => toIssue(issue, options.messages));
}

/** Keeps a collection's identity, since an entity's other holders share it. */
function refill(collection: unknown, source: unknown): boolean {
  if (Object.isFrozen(collection)) return false;
  if (Array.isArray(collection) && Array.isArray(source)) {
    collection.length = source.length;
    source.forEach((item, index) => (collection[index] = item));
  } else if (collection instanceof Set && source instanceof Set) {
    collection.clear();
    for (const item of source) collection.add(item);
  } else if (collection instanceof Map && source instanceof Map) {
    collection.clear();
    for (const [key, item] of source) collection.set(key, item);
  } else {
    return false;
  }
  return true;
}

interface Visit {
  readonly value: object;
  readonly key?: string | number;
  readonly parent?: Visit;
}

function pathTo(visit: Visit): Path {
  const keys: (string | number)[] = [];
  for (let at: Visit | undefined = visit; at?.key !== undefined; at = at.parent) keys.push(at.key);
  return keys.reverse();
}

/** Visits each instance once. Entities refer back to each other, and may chain further than the stack reaches. */
function visitInstances(
  root: object,
  visit: (object: Dictionary, model: Model, pathOf: () => Path) => void,
): void {
  const seen = new Set<object>([root]);
  const queue: Visit[] = [{ value: root }];
  for (const current of queue) {
    const { value } = current;
    let members = membersOf(value);
    if (!members && isObject(value) && typeof value.constructor === 'function') {
      visit(value, modelOf(value.constructor as ModelClass), () => pathTo(current)); // An instance's own class.
      members = Object.entries(value);
    }
    for (const [key, child] of members ?? []) {
      if (
        typeof child !== 'object' ||
        child === null ||
        seen.has(child) ||
        isDate(child) ||
        ArrayBuffer.isView(child)
      )
        continue;
      seen.add(child);
      queue.push({ value: child, key, parent: current });
    }
  }
}
