import { groupBy, type Dictionary } from '../../../core/faces/basics.js';
import { quoted, visible } from '../../cli/quoting.js';
import { callCode, keyCode, listCode, objectCode, prefixed, print, type Code } from '../code.js';
import type { Definition } from '../definition.js';
import { pointerOf } from '../place.js';
import type { Warning } from '../warnings.js';
import { dataOf, entry } from './entries.js';
import type { Operation } from './operation.js';
import { inMountingOrder, routerPathsOf } from './router-paths.js';
import { specNamer } from './spec-names.js';
import { SpecWriter } from './spec-writer.js';

/** The operations of the sources, with what their document says besides. */
export interface Api {
  readonly operations: readonly Operation[];
  readonly documentOptions: Dictionary;
  /** The document's own `x-*` keys. */
  readonly extensions: Dictionary;
}

/** The file of routes, but for its imports. */
export interface RoutesModule {
  readonly blocks: readonly string[];
  /** What it needs from 'demarc'. */
  readonly library: ReadonlySet<string>;
  readonly uses: ReadonlySet<Definition>;
  /** What it needs of those, as an import names it. */
  readonly bindings: ReadonlySet<string>;
}

/** Adds to `warnings`. Those that are there already are repeated above the spec that they concern. */
export function routesModuleOf(
  { operations, documentOptions, extensions }: Api,
  definitions: readonly Definition[],
  warnings: Warning[],
): RoutesModule {
  const writer = new SpecWriter();
  const nameFor = specNamer(definitions);
  const specs = operations.map((operation) => ({ ...operation, name: nameFor(operation.name) }));
  const ids = new Set<unknown>();
  const byOperation = groupBy(warnings, ({ place }) => place.source.url + place.path.slice(0, 3).join());

  const blocks = specs.map((spec) => {
    const { place, method, path, name } = spec;
    const { operationId, ...notes } = spec.notes;
    const isRepeated = operationId !== undefined && ids.has(operationId);
    if (isRepeated)
      warnings.push({
        place,
        message: `the operationId "${String(operationId)}" is taken, and is left out.`,
      });
    ids.add(operationId);
    const code = writer.spec({ ...spec, notes: isRepeated ? notes : spec.notes });
    const own = byOperation.get(place.source.url + place.path.join()) ?? [];
    return [
      ...new Set(
        own.map((warning) => visible(`// Warning: ${pointerOf(warning.place)}: ${warning.message}`)),
      ),
      visible(`// ${method.toUpperCase()} ${path}`),
      `${print(prefixed(`export const ${name} = `, code))} satisfies RouteSpec;`,
    ].join('\n');
  });

  const paths = inMountingOrder(specs.filter(({ isWebhook }) => !isWebhook));
  const secured = paths.find(({ notes }) => Array.isArray(notes.security) && notes.security.length > 0);
  if (secured)
    warnings.push({
      place: secured.place,
      message: 'a spec only documents its security. Give it auth, or its route is open to anyone.',
    });
  const webhooks = webhooksOf(
    specs.filter(({ isWebhook }) => isWebhook),
    warnings,
  );
  const options = objectCode([
    ...dataOf(documentOptions),
    ...entry('webhooks', webhooks.size > 0 ? objectCode(webhooks) : undefined),
    ...entry('transform', transformOf(extensions)),
  ]);
  return {
    ...writer,
    blocks: [
      ...blocks,
      ...listOf(paths),
      `${print(prefixed('export const documentOptions = ', options))} as object as Omit<BuildOptions, 'routes'>;`,
    ],
  };
}

/** The calls give each entry one type. A union of a thousand specs' own types is too much for the compiler. */
function listOf(specs: readonly Operation[]): string[] {
  const methods = [...new Set(specs.map(({ method }) => quoted(method)))].sort();
  const calls = specs.map(({ method, path: template, name }) => {
    const { path, url } = routerPathsOf(template);
    return callCode('listed', [quoted(method), quoted(path), name, ...(url === path ? [] : [quoted(url)])]);
  });
  const parameters = [
    `method: ${methods.join(' | ') || 'never'}`,
    'path: string',
    'spec: RouteSpec',
    'url = path',
  ];
  return [
    `${print(callCode('function listed', parameters))} {\n  return { method, path, url, spec };\n}`,
    `${print(prefixed('export const routes: readonly ReturnType<typeof listed>[] = ', listCode(calls)))};`,
  ];
}

/** The option has one spec for each name. */
function webhooksOf(specs: readonly Operation[], warnings: Warning[]): Map<string, Code> {
  const webhooks = new Map<string, Code>();
  const postFirst = specs.toSorted((a, b) => Number(b.method === 'post') - Number(a.method === 'post'));
  for (const { place, method, path, name } of postFirst) {
    const key = webhooks.has(path) ? `${path}-${method}` : path;
    if (key !== path)
      warnings.push({ place, message: `this webhook is now "${key}": a name has one method.` });
    webhooks.set(key, method === 'post' ? name : `{ ...${name}, method: '${method.toUpperCase()}' }`);
  }
  return webhooks;
}

function transformOf(extensions: Dictionary): Code | undefined {
  const items = dataOf(extensions).map(([key, code]) => prefixed(`${keyCode(key)}: `, code));
  return items.length > 0
    ? { open: '(document: object) => ({', items: ['...document', ...items], close: '})' }
    : undefined;
}
