import { pascalCase } from '../../../core/faces/basics.js';
import { parametersIn } from '../../../openapi/path-template.js';

const isPlainName = (name: string): boolean => /^[A-Za-z_]\w*$/.test(name);

/** What routers will call each parameter of a path. To them, `:pet-id` is the parameter `pet` and the text `-id`. */
export function routerNamesOf(path: string): Map<string, string> {
  const all = parametersIn(path);
  const taken = new Set(all.filter(isPlainName));
  return new Map(
    all.map((name) => {
      if (isPlainName(name)) return [name, name];
      const camel = pascalCase(name)
        .replace(/\W/g, '')
        .replace(/^./, (first) => first.toLowerCase());
      let free = isPlainName(camel) ? camel : `param${camel}`;
      while (taken.has(free)) free += '_';
      taken.add(free);
      return [name, free];
    }),
  );
}

/** A path as each framework writes it: `path` for Express, and `url` for Fastify. */
export function routerPathsOf(template: string): { path: string; url: string } {
  const names = routerNamesOf(template);
  // Fixed text and parameters' names take turns.
  const pieces = template.split(/\{([^{}]+)\}/);
  const spell = (text: (text: string) => string, parameter: (name: string, next: string) => string): string =>
    pieces
      .map((piece, index) =>
        index % 2 ? parameter(names.get(piece) ?? piece, pieces[index + 1] ?? '') : text(piece),
      )
      .join('');
  return {
    path: spell(
      (text) => text.replace(/[$^|:*?+!()[\]{}\\]/g, '\\$&'),
      (name, next) => (/^\w/.test(next) ? `:"${name}"` : `:${name}`),
    ),
    url: spell(
      (text) => text.replaceAll(':', '::'),
      // Only these characters, or a pattern, end a name.
      (name, next) => (/^([/.-]|$)/.test(next) ? `:${name}` : `:${name}([^/]+)`),
    ),
  };
}

/**
 * The order in which to add routes. Express takes the first that matches, so `/pets/mine` must come before `/pets/{id}`,
 * and both frameworks would route a HEAD to an earlier GET.
 */
export function inMountingOrder<Route extends { method: string; path: string }>(
  routes: readonly Route[],
): Route[] {
  const rankOf = (segment: string): number =>
    /^\{[^{}]*\}$/.test(segment) ? 3 : segment.includes('{') ? 2 : 1;
  const keyOf = ({ method, path }: Route): string =>
    `${path.split('/').map(rankOf).join('')}0${Number(method !== 'head')}`;
  return routes.toSorted((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
}
