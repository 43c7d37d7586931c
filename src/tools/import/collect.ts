import { isObject, remember } from '../../core/faces/basics.js';
import { Failure } from '../cli/command.js';
import { showProgress } from '../cli/progress.js';
import type { Definition, Schema } from './definition.js';
import { breakLoops } from './loops.js';
import { fileOf, namer, textAt } from './names.js';
import { normalize, type Reader } from './normalize.js';
import { inside, pointerOf, fail, type Place, type Source } from './place.js';
import { References } from './references.js';
import { bodiesOf, nameAt, namedSchemasOf, ownSchemaOf, type Root } from './roots.js';
import { isBinary } from './routes/content.js';
import { documentOptionsOf, extensionsOf } from './routes/document-options.js';
import type { Reading } from './routes/operation.js';
import { readOperations, SECTIONS } from './routes/read-operations.js';
import type { Api } from './routes/routes-module.js';
import { markUploads } from './routes/uploads.js';
import type { Warning } from './warnings.js';

/** What the command line chooses. */
export interface ImportOptions {
  readonly rootName?: string | undefined;
  readonly routes?: boolean | undefined;
}

/** Every schema of the sources that gets a name, with those that it refers to, and with `routes` their operations. */
export function collect(
  sources: readonly Source[],
  { rootName, routes = false }: ImportOptions,
  warnings: Warning[],
): { definitions: Definition[]; api: Api | undefined } {
  const references = new References();
  for (const source of sources) references.add(source);
  const definitions = new Map<string, Definition>();
  const nameFor = namer(routes);

  const idOf = (place: Place): string => place.source.url + pointerOf(place);

  function define(place: Place, words: string): Definition {
    return remember(definitions, idOf(place), () => {
      const name = nameFor(textAt(inside(place, 'x-model-name')) ?? words);
      return {
        name,
        file: fileOf(place, name),
        place,
        schema: true,
        warnings: new Map(),
        separators: new Map(),
      };
    });
  }

  function refer(holder: Place, reference: unknown): Definition {
    const target = references.resolve(holder, reference);
    return define(target, nameAt(target));
  }

  const own = sources.flatMap((source) => ownSchemaOf(source) ?? []);
  if (rootName !== undefined && own.length !== 1)
    throw new Failure(`--root-name names the root of one JSON Schema file, but ${own.length} were given.`);
  const named = [
    ...own.map((place): Root => [place, rootName ?? nameAt(place)]),
    ...sources.flatMap(namedSchemasOf),
  ];
  for (const [place, name] of named) define(place, name);

  function parentOf(holder: Place): Definition {
    const at = inside(holder, 'x-extends');
    if (isObject(at.value)) return refer(holder, at.value.$ref);
    const text = textAt(at) ?? '';
    const matches = named.filter(([place, name]) =>
      [name, inside(place, 'x-model-name').value].includes(text),
    );
    const match = matches.find(([place]) => place.source === holder.source) ?? matches[0];
    if (match) return define(...match);
    return /[#./]/.test(text) ? refer(holder, text) : fail(at, `there is no schema named "${text}".`);
  }

  const apis = sources.filter(({ isApi }) => isApi);
  const bodies = new Map<string, Definition>();
  const sections = routes ? SECTIONS : ['paths', 'webhooks'];
  const alike = new Map<string, Definition>();
  for (const source of apis) {
    for (const [place, name] of bodiesOf(source, sections, references, routes ? [] : warnings)) {
      const { value } = place;
      // A spec says `file()` for it.
      if (routes && isBinary(value)) continue;
      const isReference = isObject(value) && '$ref' in value && Object.keys(value).length === 1;
      // One body is often repeated for each media type.
      const definition = isReference
        ? refer(place, value.$ref)
        : remember(alike, JSON.stringify([source.url, name, value]), () => define(place, name));
      bodies.set(idOf(place), definition);
    }
  }

  const composed = new Map<Definition, (reader: Reader) => Schema>();
  const api = routes
    ? readApi(apis, {
        references,
        bodyAt: (place) => bodies.get(idOf(place)) ?? define(place, nameAt(place)),
        compose(place, name, read) {
          const definition = define({ ...place, value: undefined }, name);
          composed.set(definition, read);
          return definition;
        },
        warn: (place, message) => void warnings.push({ place, message }),
      })
    : undefined;

  // The map grows while it is read.
  for (const definition of definitions.values()) {
    showProgress(`reading the schema ${definition.name}`);
    const reader: Reader = { definition, references, define, refer, parentOf };
    definition.schema =
      composed.get(definition)?.(reader) ?? normalize(definition.place, definition.name, reader);
  }
  breakLoops([...definitions.values()], ({ place, name }, schema) =>
    Object.assign(define(inside(place, 'properties'), `${name} Base`), { schema }),
  );
  markUploads(api?.operations ?? []);
  return { definitions: [...definitions.values()], api };
}

function readApi([first, ...others]: readonly Source[], reading: Reading): Api {
  if (!first)
    throw new Failure('--routes needs a Swagger 2 or OpenAPI 3 document, but these files are JSON Schema.');
  return {
    operations: [first, ...others].flatMap((source) => readOperations(source, reading)),
    documentOptions: documentOptionsOf([first, ...others], reading),
    extensions: extensionsOf(first, reading),
  };
}
