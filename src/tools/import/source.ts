import { pathToFileURL } from 'node:url';
import { LineCounter, parseDocument } from 'yaml';
import { isObject } from '../../core/faces/basics.js';
import { Failure, messageOf } from '../cli/command.js';
import { readText, shown } from '../cli/inputs.js';
import { visible } from '../cli/quoting.js';
import { childrenOf, fail, rootOf, type Place, type Source } from './place.js';

const DEEPEST = 200;
/** How many values a file may have for each of its characters. Only aliases can bring it above one. */
const GROWTH = 20;

/** A file that states no dialect is read in that of the file that refers to it. */
export function readSource(path: string, refHidesSiblings = false): Source {
  const file = shown(path);
  const text = readText(path);
  const root = /\.json$/i.test(path) ? parseJson(text, file) : parseYaml(text, file);
  const { openapi, swagger, $schema } = isObject(root)
    ? root
    : { openapi: undefined, swagger: undefined, $schema: undefined };
  const version = openapi ?? swagger;
  const dialect = version ?? $schema;
  const source: Source = {
    file,
    url: pathToFileURL(path).href,
    root,
    isApi: version !== undefined,
    refHidesSiblings:
      dialect === undefined ? refHidesSiblings : /^(2|3\.0|3$)|draft-0\d/.test(String(dialect)),
  };
  checkValues(rootOf(source), { left: text.length * GROWTH + 10_000 });
  if (
    source.isApi ? !/^(2(\.0)?$|3($|\.[01]\b))/.test(String(version)) : /draft-0[0-3]/.test(String($schema))
  )
    fail(
      rootOf(source),
      `"${String(dialect)}" is not supported. Convert it to JSON Schema draft-04 to 2020-12, Swagger 2, or OpenAPI 3.0 or 3.1.`,
    );
  return source;
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const lines = text.slice(0, errorOffsetIn(text)).split('\n');
    const reason = messageOf(error).replace(/( in JSON)? at position .*|, (\.\.\.)?".*/s, '');
    throw new Failure(
      visible(`${file}:${lines.length}:${(lines.at(-1) ?? '').length + 1}: not valid JSON: ${reason}.`),
    );
  }
}

/** The length of the longest start of `text` that could become JSON. Node's messages do not always tell. */
function errorOffsetIn(text: string): number {
  const isSound = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length));
      return true;
    } catch (error) {
      const position = /at position (\d+)/.exec(messageOf(error))?.[1];
      return position ? Number(position) >= length : messageOf(error).startsWith('Unexpected end');
    }
  };
  let [low, high] = [0, text.length];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (isSound(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

function parseYaml(text: string, file: string): unknown {
  const lineCounter = new LineCounter();
  // The core schema keeps dates as text, even under a `%YAML 1.1` directive.
  const document = parseDocument(text, {
    lineCounter,
    merge: true,
    prettyErrors: false,
    schema: 'core',
    logLevel: 'error',
  });
  const mistake = document.errors[0] ?? document.warnings[0];
  if (mistake) {
    const { line, col } = lineCounter.linePos(mistake.pos[0]);
    const reason = mistake.code === 'MULTIPLE_DOCS' ? 'a file may hold only one document' : mistake.message;
    throw new Failure(visible(`${file}:${line}:${col}: not valid YAML: ${reason}.`));
  }
  try {
    return document.toJS({ maxAliasCount: 10_000 });
  } catch (error) {
    throw new Failure(visible(`${file}: its YAML aliases cannot be expanded: ${messageOf(error)}.`));
  }
}

function checkValues(place: Place, budget: { left: number }): void {
  const { value, path, source } = place;
  if (--budget.left < 0) fail(rootOf(source), 'its YAML aliases expand to too much. Use $ref instead.');
  if (path.length > DEEPEST)
    fail(
      { ...place, path: path.slice(0, 6) },
      'this is nested too deeply, or a YAML alias contains itself. Use $ref instead.',
    );
  if (typeof value === 'number' && !Number.isFinite(value)) fail(place, `${value} is no JSON value.`);
  for (const child of childrenOf(place)) checkValues(child, budget);
}
