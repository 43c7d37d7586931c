import { isObject, remember } from '../../core/faces/basics.js';
import { Failure } from '../cli/command.js';
import { showProgress } from '../cli/progress.js';
import type { Definition } from './definition.js';
import { breakLoops } from './loops.js';
import { fileOf, namer, textAt } from './names.js';
import { normalize, type Reader } from './normalize.js';
import { inside, pointerOf, fail, type Place, type Source } from './place.js';
import { References } from './references.js';
import { bodiesOf, nameAt, namedSchemasOf, ownSchemaOf, type Root } from './roots.js';
import type { Warning } from './warnings.js';

/** Every schema of the sources that gets a name, with those that it refers to. */
export function collect(
  sources: readonly Source[],
  rootName: string | undefined,
  warnings: Warning[],
): Definition[] {
  const references = new References();
  for (const source of sources) references.add(source);
  const definitions = new Map<string, Definition>();
  const nameFor = namer();

  function define(place: Place, words: string): Definition {
    return remember(definitions, place.source.url + pointerOf(place), () => {
      const name = nameFor(textAt(inside(place, 'x-model-name')) ?? words);
      return { name, file: fileOf(place, name), place, schema: true, warnings: new Map() };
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

  const bodies = new Set<string>();
  for (const source of sources.filter(({ isApi }) => isApi)) {
    for (const [place, name] of bodiesOf(source, references, warnings)) {
      const { value } = place;
      // One body is often repeated for each media type.
      const identity = JSON.stringify([source.url, name, value]);
      if (isObject(value) && '$ref' in value && Object.keys(value).length === 1) refer(place, value.$ref);
      else if (!bodies.has(identity)) define(place, name);
      bodies.add(identity);
    }
  }

  // The map grows while it is read.
  for (const definition of definitions.values()) {
    showProgress(`reading the schema ${definition.name}`);
    const reader: Reader = { definition, references, define, refer, parentOf };
    definition.schema = normalize(definition.place, definition.name, reader);
  }
  breakLoops([...definitions.values()], ({ place, name }, schema) =>
    Object.assign(define(inside(place, 'properties'), `${name} Base`), { schema }),
  );
  return [...definitions.values()];
}
