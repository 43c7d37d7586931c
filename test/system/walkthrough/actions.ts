import { readPage } from '../../manual/pages.js';

export type Framework = 'Express' | 'Fastify';

/** What the page says that a command prints. */
export interface Printed {
  readonly form: 'http' | 'json' | 'text';
  readonly text: string;
}

/** What a page tells its reader to do. */
export type Action = { readonly line: number } & (
  | { readonly kind: 'write'; readonly file: string; readonly text: string }
  | { readonly kind: 'edit'; readonly file: string; readonly before: string; readonly after: string }
  | { readonly kind: 'run'; readonly script: string; readonly printed?: Printed }
);

interface Block {
  readonly line: number;
  readonly info: string;
  readonly text: string;
}

const isPrinted = (info: string | undefined): info is Printed['form'] =>
  /^(http|json|text)$/.test(info ?? '');

/** Every code block of a page but its excerpts. One that means nothing to a reader's project is an error. */
export function actionsOf(page: string, framework: Framework): Action[] {
  const blocks = blocksOf(readPage(page));
  return blocks.flatMap(({ line, info, text }, index): Action[] => {
    // A reader cannot save a block with stand-ins. The manual's own test compiles it.
    if (info === 'ts' && /^declare const /m.test(text)) return [];
    if (info === 'ts fragment' || (isPrinted(info) && blocks[index - 1]?.info === 'sh')) return [];
    if (info === 'sh') {
      const next = blocks[index + 1];
      const printed = next && isPrinted(next.info) ? { form: next.info, text: next.text } : undefined;
      return [{ kind: 'run', line, script: textFor(framework, text), printed }];
    }
    const [, file, only = framework] = /^(?:\/\/|---) (\S+?)(?:, on (\w+))?\n/.exec(text) ?? [];
    if (file === undefined) throw new Error(`${page}:${line}: the block does not name its file.`);
    if (only !== framework) return [];
    if (info !== 'diff') return [{ kind: 'write', line, file, text: textFor(framework, text) }];
    return [{ kind: 'edit', line, file, before: sideOf(text, '-'), after: sideOf(text, '+') }];
  });
}

function blocksOf(page: string): Block[] {
  const text = page.replaceAll('\r\n', '\n');
  return [...text.matchAll(/^```([^\n]+)\n(.*?)^```/gms)].map(({ 1: info = '', 2: code = '', index }) => ({
    line: text.slice(0, index).split('\n').length + 1,
    info,
    text: code,
  }));
}

/** A comment that starts with "On Fastify:" replaces the line above it. */
function textFor(framework: Framework, text: string): string {
  return framework === 'Fastify' ? text.replace(/^.*\n *(?:\/\/|#) On Fastify: /gm, '') : text;
}

function sideOf(diff: string, sign: '-' | '+'): string {
  const lines = diff.split('\n').slice(1);
  return lines.flatMap((line) => (line[0] === sign || line[0] === ' ' ? [line.slice(1)] : [])).join('\n');
}
