import { Script } from 'node:vm';
import { isPlainObject } from '../../core/faces/basics.js';
import { DemarcError } from '../../core/index.js';

/**
 * Swagger UI's configuration, such as `{ persistAuthorization: true }`. Whoever can open the page can read it.
 * A function goes to the browser as its source, so it can use nothing from the code round it.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Swagger UI and its plugins define the keys
export type SwaggerOptions = Readonly<Record<string, any>>;

/** With these the page would show something else than the app's documents, or nothing. */
const RESERVED = ['url', 'urls', 'spec', 'dom_id', 'domNode'];

/** The options as one JavaScript expression, the later laid over the earlier. Throws for what cannot reach a browser. */
export function swaggerOptionsSource(...layers: readonly (SwaggerOptions | undefined)[]): string {
  if (!layers.every((layer) => layer === undefined || isPlainObject(layer))) {
    throw wrong('swaggerOptions must be an object, such as { persistAuthorization: true }.');
  }
  const options: SwaggerOptions = Object.assign({}, ...layers);
  const reserved = RESERVED.find((name) => options[name] !== undefined);
  if (reserved !== undefined) {
    throw wrong(
      `swaggerOptions.${reserved} is set by demarc. Leave it out, and list further documents in openapi.documents.`,
    );
  }
  return sourceOf(options, 'swaggerOptions', []);
}

function sourceOf(value: unknown, where: string, outer: readonly unknown[]): string {
  if (typeof value === 'function') return functionSource(String(value), where);
  if (typeof value === 'string' || value instanceof URL) return JSON.stringify(value);
  if (value === null || ['undefined', 'boolean', 'number'].includes(typeof value)) return String(value);
  if (outer.includes(value) || !(Array.isArray(value) || isPlainObject(value))) {
    throw wrong(`${where} cannot be sent to a browser. Use JSON values and functions.`);
  }
  const inner = (member: unknown, key: string | number): string =>
    sourceOf(member, `${where}.${key}`, [...outer, value]);
  if (Array.isArray(value)) return `[${value.map(inner).join(', ')}]`;
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return `{ ${members.map(([key, member]) => `${JSON.stringify(key)}: ${inner(member, key)}`).join(', ')} }`;
}

function functionSource(source: string, where: string): string {
  // The source of a method, `name() {…}`, is no expression.
  const found = [`(${source})`, `Object.values({ ${source} })[0]`].find(isExpression);
  if (found !== undefined) return found;
  throw wrong(`${where} is a bound or built-in function, which has no source to send. Write it out.`);
}

function isExpression(source: string): boolean {
  try {
    // This only parses it.
    return Boolean(new Script(source));
  } catch {
    return false;
  }
}

function wrong(message: string): DemarcError {
  return new DemarcError('DEMARC_BAD_OPTION', message);
}
