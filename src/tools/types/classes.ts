import { existsSync } from 'node:fs';
import { once } from '../../core/faces/basics.js';
import type * as Public from '../../core/index.js';
import type * as Models from '../../core/faces/models.js';
import type * as Schemas from '../../core/faces/schemas.js';
import { readText } from '../cli/inputs.js';

/** The core, in the copy that the user's files load. */
export type Core = typeof Public & typeof Models & typeof Schemas;

/** A class with fields that a file exports. */
export interface FoundClass {
  readonly target: Public.ModelClass;
  readonly file: string;
  readonly exportName: string;
  /** Absent where the file only re-exports the class, or a function makes it. */
  readonly declaration: Declaration | undefined;
}

/**
 * What the source shows of a class. TypeScript 7 has no parser to offer, so this is a plain search.
 * Where it finds nothing the output is only longer.
 */
interface Declaration {
  readonly isGeneric: boolean;
  readonly body: string;
}

/** Each class once, by file and name, under the export that declares it if there is one. */
export function findClasses(modules: Map<string, Map<string, unknown>>, core: Core): FoundClass[] {
  const found = new Map<unknown, FoundClass>();
  for (const file of [...modules.keys()].sort()) {
    const exports = modules.get(file) ?? new Map<string, unknown>();
    const code = once(() => codeOf(file));
    const names = [...exports.keys()].sort();
    for (const exportName of [...names.filter((name) => name !== 'default'), 'default']) {
      const target = exports.get(exportName);
      if (!hasFields(target, core) || found.get(target)?.declaration) continue;
      const declaration = declarationIn(code(), exportName);
      if (declaration || !found.has(target)) found.set(target, { target, file, exportName, declaration });
    }
  }
  const order = ({ file, exportName }: FoundClass): string => `${file}\0${exportName}`;
  return [...found.values()].sort((a, b) => (order(a) < order(b) ? -1 : 1));
}

function hasFields(value: unknown, core: Core): value is Public.ModelClass {
  if (typeof value !== 'function') return false;
  try {
    return core.getGroups(value as Public.ModelClass).length > 0; // It rejects what is no model.
  } catch (error) {
    if (error instanceof core.DemarcError && error.code === 'DEMARC_NO_FIELDS') return false;
    throw error;
  }
}

/** The TypeScript of a module, without comments on lines of their own. */
export function codeOf(file: string): string {
  const declarations = file.replace(/\.([cm]?)js$/, '.d.$1ts');
  return readText(existsSync(declarations) ? declarations : file).replace(/^\s*(\/\*[^]*?\*\/|\/\/.*)/gm, '');
}

/** The name that an export has inside its file. */
function localNameOf(code: string, exportName: string): string {
  const renamed = [...code.matchAll(/^export\s*\{([^}]*)\}(?!\s*from)/gm)]
    .flatMap(([, list = '']) => list.split(','))
    .map((item) => item.trim().split(/\s+as\s+/))
    .find(([, name]) => name === exportName);
  const byDefault = /^export (?:default|=) ([\p{ID_Continue}$]+);?$/mu.exec(code)?.[1];
  return renamed?.[0] ?? (exportName === 'default' ? byDefault : undefined) ?? exportName;
}

function declarationIn(code: string, exportName: string): Declaration | undefined {
  const heads = [
    ...code.matchAll(
      /^(?:\S.*?)??\b(default )?(?:abstract )?(?<![=(] ?)class\b ?((?!extends\b)[\p{ID_Continue}$]*)\s*(<)?/gmu,
    ),
  ];
  const local = localNameOf(code, exportName);
  // A constant is no type, even where it holds a class of this file.
  const variables = code.matchAll(/^(?:export )?(?:declare )?(?:const|let|var)\s+([\p{ID_Continue}$]+)/gmu);
  if ([...variables].some(([, name]) => name === local)) return undefined;
  const head = heads.find(([, isDefault, name]) => name === local || (isDefault && local === 'default'));
  if (!head) return undefined;
  const end = heads[heads.indexOf(head) + 1]?.index;
  const [body = ''] = code.slice(head.index, end).split(/^\}$/m);
  return { isGeneric: head[3] !== undefined, body };
}

/** What a class and its parents write after a property's name: `?: string`, `!: Role`, or `''` before `=`. */
export function annotationsOf(target: object, property: string, classes: readonly FoundClass[]): string[] {
  const parent: object | null = Object.getPrototypeOf(target);
  const body = classes.find((found) => found.target === target)?.declaration?.body ?? '';
  const own = [...body.matchAll(/(?<=\s)(?<!\{ |,\s+)([\p{ID_Continue}$]+)(?=([!?]?:[^;=]*)|[!?]? =)/gu)]
    .filter(([, name]) => name === property)
    .map(([, , annotation = '']) => annotation.trim());
  return own.length > 0 || parent === null ? own : annotationsOf(parent, property, classes);
}

/** The names that the code declares under a decorator. It finds those of mixins and of unexported classes too. */
export function decoratedNamesIn(code: string): string[] {
  const declared =
    /(?:\)|@\w+)\s+(?:(?:public|protected|private|readonly|declare|override|accessor|get) )*([\p{ID_Continue}$]+)(?:[!?]?:| =|\(\))/gu;
  return [...code.matchAll(declared)].map(([, name = '']) => name);
}
