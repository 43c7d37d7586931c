const PARAMETER = /\{([^{}]+)\}/g;

/** The names in a path such as `/users/{id}`, in order. */
export function parametersIn(path: string): string[] {
  return [...path.matchAll(PARAMETER)].map(([, name = '']) => name);
}

/** Equal for paths that differ only in their parameters' names. OpenAPI holds those to be one path. */
export function shapeOf(path: string): string {
  return path.replace(PARAMETER, '{}');
}

/** What documents call a parameter that the route does not name, counting from 0. */
export function unnamedParameter(index: number): string {
  return index === 0 ? 'wildcard' : `wildcard${index + 1}`;
}

/** What routers call the parameter that documents call `name`, if that is made up. Fastify has `*`, and Express numbers. */
export function routerKeysOf(name: string): string[] {
  const unnamed = /^wildcard(\d*)$/.exec(name);
  if (unnamed === null) return [];
  return unnamed[1] ? [String(Number(unnamed[1]) - 1)] : ['*', '0'];
}

/** The key of a parameter in the route's view, which may use the document's name or the router's. */
export function viewKeyOf(name: string, declared: ReadonlyMap<string, unknown>): string {
  return [name, ...routerKeysOf(name)].find((key) => declared.has(key)) ?? name;
}
