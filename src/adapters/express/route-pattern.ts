import {
  concat,
  EMPTY,
  literal,
  optional,
  parameter,
  type RoutePaths,
} from '../documentation/route-paths.js';

const TOKEN = /[:*](?:"((?:\\.|[^"\\])*)"|([$_\p{ID_Start}][$\p{ID_Continue}]*))|\\(.)|./gsu;

/** Reads a path in Express 5's syntax: `:name`, `*name` and `{optional}`. Express has checked it already. */
export function pathsOfPattern(pattern: string): RoutePaths {
  const outer: RoutePaths[] = [];
  let paths = EMPTY;
  for (const [token, quoted, plain, escaped] of pattern.matchAll(TOKEN)) {
    const name = quoted?.replace(/\\(.)/g, '$1') ?? plain;
    if (token === '{') {
      outer.push(paths);
      paths = EMPTY;
    } else if (token === '}') {
      paths = concat(outer.pop() ?? EMPTY, optional(paths));
    } else {
      paths = concat(paths, name === undefined ? literal(escaped ?? token) : parameter(name));
    }
  }
  return paths;
}
