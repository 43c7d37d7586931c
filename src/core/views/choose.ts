import { DemarcError } from '../base/demarc-error.js';
import { isObject, isThenable } from '../base/objects.js';
import { listOf } from '../base/words.js';
import type { DataOf, View, ViewLike } from '../model/types/view.js';
import type { NodeChoice } from '../schema/node.js';
import { nameOfChoice } from '../schema/resolve/view-spec.js';
import { toSpec } from './derive.js';
import { isView, viewOf } from './view.js';

/**
 * A view that is one of several, by name. `select` gets a rule's context, and in a response the value too.
 * For input it is called once, with no value. It must be synchronous.
 */
export function choose<const V extends Readonly<Record<string, ViewLike>>>(
  views: V,
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a view cannot know its route or the app's entities
  select: (context: any, value: any) => keyof V,
): View<DataOf<V[keyof V]>> {
  if (!isObject(views) || isView(views) || Object.keys(views).length === 0 || typeof select !== 'function') {
    throw new DemarcError(
      'DEMARC_BAD_OPTION',
      "choose() needs views by name and a function, as in choose({ public: a, self: b }, (context, value) => 'public').",
    );
  }
  const members = Object.values(views).map(toSpec);
  const names = Object.keys(views);
  const choice = choiceOf(names, select, nameOfChoice(members, names));
  return viewOf({ kind: 'choice', members, choice, options: {} }) as View<DataOf<V[keyof V]>>; // Types exist only here.
}

function choiceOf(
  names: readonly string[],
  select: (context: unknown, value: unknown) => unknown,
  where: string,
): NodeChoice {
  const indices = new Map(names.map((name, index) => [name, index]));
  const fail = (what: string, options?: { cause: unknown }): never => {
    const quoted = names.map((name) => `'${name}'`);
    throw new DemarcError(
      'DEMARC_BAD_CHOICE',
      `${where}: the function of choose() ${what}. It must return ${listOf(quoted, 'or')}.`,
      options,
    );
  };
  return {
    names,
    pick(context, value) {
      let name: unknown;
      try {
        // Without a context, `({ caller }) => …` sees a stranger.
        name = select(context ?? {}, value);
      } catch (cause) {
        return fail(
          value === undefined
            ? 'threw (it gets a caller only on a route with auth, and for input no value)'
            : 'threw',
          { cause },
        );
      }
      const index = typeof name === 'string' || typeof name === 'number' ? indices.get(`${name}`) : undefined;
      if (index !== undefined) return index;
      // What it returned may be data, so the message leaves it out.
      if (!isThenable(name)) return fail('returned no listed name');
      Promise.resolve(name).catch(() => undefined);
      return fail('returned a promise');
    },
  };
}
