import { pascalCase } from '../../../core/faces/basics.js';
import type { Definition } from '../definition.js';
import { constantName } from '../names.js';

/** JavaScript's own words, and what the file of routes imports, exports or relies on. */
const RESERVED = `arguments await break case catch class const continue debugger default delete do else enum eval export
  exports extends false finally for function if implements import in instanceof interface let module new null package
  private protected public require return static super switch then this throw true try typeof undefined var void while with
  yield Date Object Omit Record ReturnType file listed view routes documentOptions View RouteSpec BuildOptions`;
const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** Hands out a name for each spec: its `operationId` as it is, where that can be. */
export function specNamer(definitions: readonly Definition[]): (words: string) => string {
  const taken = new Set([
    ...RESERVED.split(/\s+/),
    ...definitions.flatMap(({ name }) => [name, constantName(name)]),
  ]);
  return (words) => {
    const camel = pascalCase(words.normalize('NFKC'))
      .replace(/\P{ID_Continue}/gu, '')
      .replace(/^./u, (first) => first.toLowerCase());
    const stem =
      [words, camel].find((text) => IDENTIFIER.test(text) && !text.startsWith('__')) ?? `route${camel}`;
    let name = stem;
    for (let count = 1; taken.has(name); count++) name = `${stem}Route${count > 1 ? count : ''}`;
    taken.add(name);
    return name;
  };
}
