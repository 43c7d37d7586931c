import { unnamedParameter } from '../../openapi/path-template.js';
import {
  closingParenthesis,
  concat,
  EMPTY,
  literal,
  parameter,
  type RoutePaths,
} from '../documentation/route-paths.js';

const OPTIONAL_LAST = /(\/:[^/()]*?)\?(\/?)$/;

/** Reads a URL in Fastify's syntax: `:name`, `:name(pattern)`, a last `:name?`, `*`, and `::` for a colon. */
export function pathsOfUrl(url: string): RoutePaths {
  if (OPTIONAL_LAST.test(url))
    return ['$2', '$1$2'].flatMap((kept) => pathsOfUrl(url.replace(OPTIONAL_LAST, kept)));
  let paths = EMPTY;
  const tokens = /::|:([^/(.-]*)|./gs;
  for (let token = tokens.exec(url); token !== null; token = tokens.exec(url)) {
    const [text, name] = token;
    if (name === undefined) {
      paths = concat(paths, text === '*' ? parameter(unnamedParameter(0)) : literal(text.slice(-1)));
      continue;
    }
    const start = tokens.lastIndex;
    const end = url[start] === '(' ? closingParenthesis(url, start) : -1;
    paths = concat(paths, parameter(name, end === -1 ? undefined : url.slice(start + 1, end)));
    if (end !== -1) tokens.lastIndex = end + 1;
  }
  return paths;
}
