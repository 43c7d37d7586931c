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

/** The key of a parameter in the route's view. Fastify calls an unnamed one `*`, and Express numbers them. */
export function viewKeyOf(name: string, declared: ReadonlyMap<string, unknown>): string {
  const unnamed = /^wildcard(\d*)$/.exec(name);
  if (unnamed === null || declared.has(name)) return name;
  return declared.has('*') ? '*' : String(Number(unnamed[1] || 1) - 1);
}
