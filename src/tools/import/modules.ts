import { posix } from 'node:path';
import { groupBy, remember } from '../../core/faces/basics.js';
import { showProgress } from '../cli/progress.js';
import { quoted, visible } from '../cli/quoting.js';
import type { Union } from './annotation.js';
import { callCode, deprecation, flat, keyCode, prefixed, print, WIDTH, type Code } from './code.js';
import type { Declaration } from './declarations.js';
import { keywordsOf, type Definition } from './definition.js';
import { constantName } from './names.js';
import { fail, pointerOf } from './place.js';
import type { RoutesModule } from './routes/routes-module.js';

const ROUTES = 'routes';

/** The text of each file, by its path below the output folder. */
export function modulesOf(
  declarations: readonly Declaration[],
  routes: RoutesModule | undefined,
  header: string,
): Map<string, string> {
  const { homeOf, inCycle } = arrange(declarations);
  const byDefinition = new Map(declarations.map((declaration) => [declaration.definition, declaration]));
  const bindings = (definition: Definition): string[] =>
    byDefinition.get(definition)?.model
      ? [definition.name]
      : [constantName(definition.name), `type ${definition.name}`];
  const files = new Map<string, string>();
  const write = (file: string, blocks: readonly string[]): unknown =>
    files.set(`${file}.ts`, `${[header, ...blocks].filter(Boolean).join('\n\n')}\n`);

  const importsOf = (
    file: string,
    used: Iterable<Definition>,
    isUsed: (binding: string) => boolean,
  ): string[] => {
    const foreign = [...new Set(used)].filter((definition) => homeOf(definition) !== file);
    return [...groupBy(foreign, homeOf)].map(([from, some]) =>
      link('import', some.flatMap(bindings).filter(isUsed), specifier(file, from)),
    );
  };

  const homes = groupBy(declarations, ({ definition }) => homeOf(definition));
  for (const [file, own] of homes) {
    showProgress(`writing ${file}.ts`);
    const defined = new Set<Definition>();
    let usesLater = false;
    const blocks = own.map((declaration) => {
      const pending = [...declaration.uses.keys()].filter(
        (used) =>
          byDefinition.get(used)?.model &&
          (homeOf(used) === file ? !defined.has(used) : inCycle(homeOf(used), file)),
      );
      defined.add(declaration.definition);
      return declarationText(declaration, (type) => {
        const isPending = pending.some(({ name }) => type.includes(name));
        usesLater ||= isPending;
        return isPending ? [`Later<${type.join(' | ')}>`] : type;
      });
    });
    const words = new Set(
      own
        .flatMap(typesIn)
        .join(' ')
        .split(/\P{ID_Continue}+/u),
    );
    // A constant's type goes unmentioned where the field's own keywords decide the type.
    const isUsed = (binding: string): boolean => !binding.startsWith('type ') || words.has(binding.slice(5));
    const imports = [
      ...libraryImports(own),
      ...importsOf(
        file,
        own.flatMap(({ uses }) => [...uses.keys()]),
        isUsed,
      ),
    ];
    const later = '// Hides a class that is not defined yet from emitDecoratorMetadata.\ntype Later<T> = T;';
    write(file, [imports.join('\n'), usesLater ? later : '', ...blocks]);
  }

  const moved = declarations.map(({ definition }) => definition).filter((each) => !homes.has(each.file));
  for (const [file, own] of groupBy(moved, (each) => each.file))
    write(
      file,
      own.map((each) => link('export', bindings(each), specifier(file, homeOf(each)))),
    );
  if (routes) {
    const rival = declarations.find(({ definition }) => definition.file.toLowerCase() === ROUTES);
    if (rival) fail(rival.definition.place, `--routes writes ${ROUTES}.ts. Choose another x-model-path.`);
    const imports = [
      ...(routes.library.size > 0 ? [link('import', [...routes.library].sort(), 'demarc')] : []),
      "import type { RouteSpec } from 'demarc/http';",
      "import type { BuildOptions } from 'demarc/openapi';",
      ...importsOf(ROUTES, routes.uses, (binding) => routes.bindings.has(binding)),
    ];
    write(ROUTES, [imports.join('\n'), ...routes.blocks]);
  }
  write('index', [
    [...homes.keys(), ...(routes ? [ROUTES] : [])]
      .sort()
      .map((file) => `export * from ${quoted(`./${file}.js`)};`)
      .join('\n'),
  ]);
  return files;
}

const typesIn = ({ model, type }: Declaration): readonly string[] =>
  model?.properties.flatMap((property) => property.type) ?? type;

/** Files that import each other cannot load in every order if one needs a parent or a constant, so they become one. */
function arrange(declarations: readonly Declaration[]): {
  homeOf(definition: Definition): string;
  inCycle(a: string, b: string): boolean;
} {
  const edges = declarations.flatMap(({ definition, uses }) =>
    [...uses].map(([used, eager]) => ({ from: definition.file, to: used.file, eager })),
  );
  const outgoing = groupBy(edges, ({ from }) => from);
  const reaches = new Map<string, Set<string>>();
  const reach = (start: string): Set<string> =>
    remember(reaches, start, () => {
      const found = new Set([start]);
      for (const file of found) for (const { to } of outgoing.get(file) ?? []) found.add(to);
      return found;
    });
  const inCycle = (a: string, b: string): boolean => reach(a).has(b) && reach(b).has(a);
  const homes = new Map<string, string>();
  for (const { from, to, eager } of edges) {
    if (!eager || from === to || homes.has(from) || !inCycle(from, to)) continue;
    for (const file of reach(to)) if (inCycle(file, to)) homes.set(file, to);
  }
  return { homeOf: ({ file }) => homes.get(file) ?? file, inCycle };
}

function specifier(file: string, target: string): string {
  const path = posix.relative(posix.dirname(`/${file}`), `/${target}.js`);
  return path.startsWith('../') ? path : `./${path}`;
}

function link(verb: 'import' | 'export', names: readonly string[], from: string): string {
  return `${print({ open: `${verb} {`, items: names, close: '}' })} from ${quoted(from)};`;
}

function libraryImports(declarations: readonly Declaration[]): string[] {
  const properties = declarations.flatMap(({ model }) => model?.properties ?? []);
  const core = [
    ...(properties.length > 0 ? ['Field'] : []),
    ...(declarations.some(({ model, code }) => model && flat(code) !== '{}') ? ['Model'] : []),
    ...new Set(declarations.flatMap(({ calls }) => [...calls])),
    ...(declarations.some(({ model, whole }) => !model || whole) ? ['type FieldSchema'] : []),
  ];
  const rules = [...new Set(properties.flatMap((property) => property.rules))].sort();
  return [
    link('import', core, 'demarc'),
    ...(rules.length > 0 ? [link('import', rules, 'demarc/rules')] : []),
    ...(declarations.some(({ definition }) => definition.separators.size > 0)
      ? [link('import', ['SplitString'], 'demarc/sanitizers')]
      : []),
  ];
}

function typed(start: string, type: Union, indent: string): string {
  const line = `${indent}${start} ${type.join(' | ')};`;
  if (line.length <= WIDTH || type.length < 2) return line;
  return `${indent}${start}${type.map((member) => `\n${indent}  | ${member}`).join('')};`;
}

function declarationText(
  { definition, code, type, model, whole }: Declaration,
  hide: (type: Union) => Union,
): string {
  const { name, schema, warnings } = definition;
  const { deprecated } = keywordsOf(schema);
  const head = [
    ...[...warnings.values()].map(({ place, message }) =>
      visible(`// Warning: ${pointerOf(place)}: ${message}`),
    ),
    ...deprecation(deprecated),
  ];
  const constant = (value: Code): string =>
    `${print(prefixed(`export const ${constantName(name)}: FieldSchema = `, value))};`;
  if (!model) return [...head, typed(`export type ${name} =`, type, ''), '', constant(code)].join('\n');
  const members = model.properties.map(({ key, required, annotations, decorators, type: own }) =>
    [
      ...deprecation(annotations.deprecated, '  '),
      ...decorators.map((decorator) => print(decorator, '  ')),
      typed(`${keyCode(key)}${required ? '!' : '?'}:`, hide(own), '  '),
    ].join('\n'),
  );
  const body = members.length > 0 ? `{\n${members.join('\n\n')}\n}` : '{}';
  return [
    ...head,
    ...(flat(code) === '{}' ? [] : [print(callCode('@Model', [code]))]),
    `export class ${name}${model.parent ? ` extends ${model.parent.name}` : ''} ${body}`,
    ...(whole ? ['', constant(whole)] : []),
  ].join('\n');
}
