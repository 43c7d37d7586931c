import { pascalCase } from '../../core/faces/basics.js';
import { inside, fail, type Place } from './place.js';

/** What generated files import, what compilers' output relies on, and file names that Windows or the index take. */
const RESERVED =
  'Field Model FieldSchema Later Date Record Object Array String Number Boolean Function Symbol Reflect Promise TypeError WeakMap WeakSet Infinity NaN IsJSON IsISO8601 IsAfterDate IsBeforeDate Index Con Prn Aux Nul';
/** The same for the code that `--routes` adds. */
const RESERVED_BY_ROUTES = 'Routes RouteSpec BuildOptions View File Omit ReturnType SplitString';
const LONGEST_NAME = 60;

export const constantName = (name: string): string => `${name.charAt(0).toLowerCase()}${name.slice(1)}Schema`;

/** Hands out identifiers that differ by more than their case, since files are named after them. */
export function namer(hasRoutes: boolean): (words: string) => string {
  const reserved = new Set(`${RESERVED} ${hasRoutes ? RESERVED_BY_ROUTES : ''}`.toLowerCase().split(' '));
  const taken = new Set<string>();
  return (words) => {
    const letters = [...pascalCase(words.normalize('NFKC')).replace(/\P{ID_Continue}/gu, '')];
    let stem = letters.slice(0, LONGEST_NAME).join('');
    if (!/^\p{ID_Start}/u.test(stem)) stem = `Model${stem}`;
    if (reserved.has(stem.toLowerCase())) stem += 'Model';
    let name = stem;
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${stem}${count}`;
    taken.add(name.toLowerCase());
    // A script without capitals would give a constant and a class the same name.
    if (constantName(name).startsWith(name)) taken.add(constantName(name).toLowerCase());
    return name;
  };
}

const kebabCase = (name: string): string =>
  name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, '-').toLowerCase();

export function textAt(place: Place): string | undefined {
  const { value } = place;
  return value === undefined || typeof value === 'string' ? value : fail(place, 'this must be a string.');
}

/** A definition's file, from `x-namespace`, `x-model-path` and its name. */
export function fileOf(place: Place, name: string): string {
  const namespace = textAt(inside(place, 'x-namespace')) ?? '';
  const folders = namespace
    .split(/[./\\]/)
    .map(pascalCase)
    .filter(Boolean)
    .map(kebabCase);
  const at = inside(place, 'x-model-path');
  const path = textAt(at)?.replaceAll('\\', '/') ?? '';
  const segments = path.split('/').filter((segment) => segment !== '' && segment !== '.');
  if (path.startsWith('/') || segments.some((segment) => !/^[\p{L}\p{N}_][\p{L}\p{N}_. -]*$/u.test(segment)))
    fail(at, `"${path}" must be a plain relative path that stays inside the output folder.`);
  const file = [...folders, ...segments, ...(path.endsWith('.ts') ? [] : [`${kebabCase(name)}.ts`])].join(
    '/',
  );
  if (/^index\.ts$|\.d\.ts$/i.test(file))
    fail(at, `"${path}" cannot hold classes. Choose another file name.`);
  return file.slice(0, -'.ts'.length);
}
