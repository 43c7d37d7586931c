// What swagger-ui-express writes, as text. demarc serves it, so the page gets the guards and caching of the built-in one.

import { generateHTML, serve, serveFiles } from 'swagger-ui-express';

export const INIT_SCRIPT = 'swagger-ui-init.js';

/** The page. Its texts are put in by `String.replace`, and not escaped. */
export function pageOf(options: object): string {
  // This call also sets the one script that every `swaggerUi.serve` in the process sends. With the present script as
  // its template, an app's other page stays as it is. The published types lack that last parameter.
  return Reflect.apply(generateHTML, undefined, [undefined, options, ...Array(6), sentBy(serve)]);
}

/** The script that starts Swagger UI, with `swaggerOptions` read from a variable. */
export function initScriptOf(variable: string): string {
  // A function is written as its `toString()` gives it.
  const swaggerOptions = Object.assign(() => undefined, { toString: () => variable });
  return sentBy(serveFiles(undefined, { swaggerOptions }));
}

/** The package gives its script out only through the first of its middleware. */
function sentBy([middleware]: ReturnType<typeof serveFiles>): string {
  let script = '';
  const response = { set: () => response, send: (text: string) => (script = text) };
  if (middleware) Reflect.apply(middleware, undefined, [{ url: `/${INIT_SCRIPT}` }, response]);
  return script;
}
