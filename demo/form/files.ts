import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';

let script: Promise<string> | undefined;

/** A real app does this in its build. The demo has none, so it bundles on the first request. */
async function bundle(): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [join(__dirname, 'sign-up.ts')],
    bundle: true,
    minify: true,
    target: 'es2022',
    external: ['sanitize-html'], // Only @Secure loads it.
    write: false,
  });
  return outputFiles.map(({ text }) => text).join('');
}

/** What both apps serve for the sign-up form and the live feed. */
export const formFiles = [
  { path: '/sign-up', type: 'text/html', read: () => readFile(join(__dirname, 'sign-up.html'), 'utf8') },
  { path: '/sign-up.js', type: 'text/javascript', read: () => (script ??= bundle()) },
  { path: '/live', type: 'text/html', read: () => readFile(join(__dirname, 'live.html'), 'utf8') },
];
