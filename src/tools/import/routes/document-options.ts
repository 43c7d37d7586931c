import { mapValues, type Dictionary } from '../../../core/faces/basics.js';
import { childrenOf, inside, keyOf, rootOf, type Place, type Source } from '../place.js';
import type { Reading } from './operation.js';
import { expanded, isSwagger, notesOf, present, textIn, textsIn } from './plain-data.js';

const FLOWS = new Map([
  ['application', 'clientCredentials'],
  ['accessCode', 'authorizationCode'],
]);

/** demarc's `openapi` option, from the first file. It has the security schemes of all. */
export function documentOptionsOf(
  [first, ...others]: readonly [Source, ...Source[]],
  reading: Reading,
): Dictionary {
  const root = rootOf(first);
  const copy = (key: string): unknown => expanded(inside(root, key), reading);
  const { title, version, ...info } = Object(copy('info'));
  return {
    info: { title: String(title ?? ''), ...info, version: String(version ?? '') },
    ...present({
      // What is copied as it is must be in the dialect of the new document.
      version: isSwagger(root) || /^3(\.0|$)/.test(String(inside(root, 'openapi').value)) ? '3.0' : undefined,
      servers: isSwagger(root) ? serversOf(root) : copy('servers'),
      tags: copy('tags'),
      externalDocs: copy('externalDocs'),
      securitySchemes: present(
        Object.assign({}, ...[...others, first].map((source) => schemesOf(rootOf(source), reading))),
      ),
    }),
  };
}

/** A document's own `x-*` keys. Its webhooks become specs. */
export function extensionsOf(source: Source, reading: Reading): Dictionary {
  const { 'x-webhooks': _, ...value } = Object(source.root);
  return notesOf({ ...rootOf(source), value }, [], reading);
}

function serversOf(root: Place): Dictionary[] | undefined {
  const [host, path = ''] = [textIn(root, 'host'), textIn(root, 'basePath')];
  if (host === undefined) return path ? [{ url: path }] : undefined;
  const schemes = textsIn(inside(root, 'schemes')).map((scheme) => `${scheme}:`);
  return (schemes.length > 0 ? schemes : ['']).map((scheme) => ({ url: `${scheme}//${host}${path}` }));
}

function schemesOf(root: Place, reading: Reading): Dictionary {
  const schemes = isSwagger(root)
    ? inside(root, 'securityDefinitions')
    : inside(root, 'components', 'securitySchemes');
  const copies = Object.fromEntries(
    childrenOf(schemes).map((at) => [keyOf(at), Object(expanded(at, reading))]),
  );
  return isSwagger(root) ? mapValues(copies, fromSwagger) : copies;
}

function fromSwagger({ flow, authorizationUrl, tokenUrl, scopes = {}, ...scheme }: Dictionary): Dictionary {
  if (scheme.type === 'basic') return { ...scheme, type: 'http', scheme: 'basic' };
  if (scheme.type !== 'oauth2') return scheme;
  const name = FLOWS.get(String(flow)) ?? String(flow);
  return { ...scheme, flows: { [name]: present({ authorizationUrl, tokenUrl, scopes }) } };
}
