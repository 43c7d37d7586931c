import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { DemarcError } from '../../core/index.js';
import { resource, type Resource } from './resource.js';

export const HTML = 'text/html; charset=utf-8';
export const SCRIPT = 'text/javascript; charset=utf-8';
const STYLE = 'text/css; charset=utf-8';

/** The only files of swagger-ui-dist that are served. */
const TYPES = {
  'swagger-ui-bundle.js': SCRIPT,
  'swagger-ui-standalone-preset.js': SCRIPT,
  'swagger-ui.css': STYLE,
  'index.css': STYLE,
  'favicon-16x16.png': 'image/png',
  'favicon-32x32.png': 'image/png',
  'oauth2-redirect.html': HTML,
  'oauth2-redirect.js': SCRIPT,
};

export type AssetName = keyof typeof TYPES;

// Object.keys forgets the keys' type.
export const ASSET_NAMES = Object.keys(TYPES) as AssetName[];

const loaded = new Map<AssetName, Resource>();

/** One of Swagger UI's files, read when it is first asked for. */
export async function asset(name: AssetName): Promise<Resource> {
  const found = loaded.get(name) ?? resource(TYPES[name], await readFile(locate(name)));
  loaded.set(name, found);
  return found;
}

/** Where a file of swagger-ui-dist is. A bundler does not follow this look-up, so a bundle may lack them. */
export function locate(name: AssetName): string {
  // A bundle in ES module form has no __filename.
  const origins = [
    ...(typeof __filename === 'string' ? [__filename] : []),
    join(process.cwd(), 'package.json'),
  ];
  let cause: unknown;
  for (const origin of origins) {
    try {
      return createRequire(origin).resolve(`swagger-ui-dist/${name}`);
    } catch (error) {
      cause = error;
    }
  }
  throw new DemarcError(
    'DEMARC_NO_ASSETS',
    'The files of Swagger UI cannot be found, as happens in a bundled server. ' +
      'Install swagger-ui-dist beside the bundle, or set openapi.assetsUrl to a place that serves its files.',
    { cause },
  );
}
