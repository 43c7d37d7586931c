/** One whole path that a route matches. */
interface RoutePath {
  /** In OpenAPI's syntax: `/users/{id}`. */
  readonly path: string;
  /** The router's own regular expressions, by parameter. */
  readonly patterns: Readonly<Record<string, string>>;
}

/** The paths that a piece of a route's pattern stands for. An optional piece stands for two. */
export type RoutePaths = readonly RoutePath[];

/** Fixed text. Braces would read as a parameter, and `?` and `#` would end the path. */
export function literal(text: string): RoutePaths {
  return [{ path: text.replace(/[{}?#]/g, encodeURIComponent), patterns: {} }];
}

export const EMPTY = literal('');

export function parameter(name: string, pattern?: string): RoutePaths {
  const patterns = pattern === undefined ? {} : { [name]: pattern.replace(/^\^|(?<!\\)\$$/g, '') };
  return [{ path: `{${name}}`, patterns }];
}

export function optional(paths: RoutePaths): RoutePaths {
  return [...EMPTY, ...paths];
}

/** Each head followed by each tail. */
export function concat(heads: RoutePaths, tails: RoutePaths): RoutePaths {
  return heads.flatMap((head) =>
    tails.map((tail) => ({ path: head.path + tail.path, patterns: { ...head.patterns, ...tail.patterns } })),
  );
}

export function withoutFinalSlash(paths: RoutePaths): RoutePaths {
  return paths.map(({ path, patterns }) => ({ path: path.replace(/\/+$/, ''), patterns }));
}

/** The index of the parenthesis that closes the one at `start` in a regular expression, or -1. */
export function closingParenthesis(source: string, start: number): number {
  let depth = 0;
  for (const { 0: token, index } of source.slice(start).matchAll(/\\.|\[(?:\\.|[^\]\\])*\]|[()]/g)) {
    if (token === '(') depth++;
    if (token === ')' && --depth === 0) return start + index;
  }
  return -1;
}
