/** The symbol under which Fastify keeps a private member of an object. Each copy of Fastify has its own. */
export function privateKey(holder: object, description: string): symbol | undefined {
  return Object.getOwnPropertySymbols(holder).find((symbol) => symbol.description === description);
}
