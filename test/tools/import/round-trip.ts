import Ajv2020 from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { demarc, getOpenApi, validate } from 'demarc/express';
import express from 'express';
import { isDeepStrictEqual } from 'node:util';
import { Described, follow, meaningOf } from './meaning.js';
import { samplesOf, type Raw } from './samples.js';

/** Mounts what an import exports, as the manual does, and gives the app's document. */
export async function documentOf({ routes, documentOptions }: Raw, reports: string[] = []): Promise<Raw> {
  const app: Raw = express();
  app.use(
    demarc({
      openapi: { ...documentOptions, onUndocumented: ({ message }: Error) => void reports.push(message) },
    }),
  );
  for (const { method, path, spec } of routes) app[method](path, validate(spec), () => {});
  return getOpenApi(app);
}

/** The examples have patterns that JavaScript reads only without the `u` flag. */
const regExp = Object.assign(
  (pattern: string, flags: string) => {
    try {
      return new RegExp(pattern, flags);
    } catch {
      return new RegExp(pattern);
    }
  },
  { code: 'new RegExp' },
);

/** Validates with a document's schemas as a client would, so a field of the other side counts for nothing. */
function judgeOf(document: Raw, side: Described['side']): (schema: Raw) => (value: unknown) => boolean {
  const otherSide = side === 'request' ? 'readOnly' : 'writeOnly';
  const isOld = !/^3\.[12]/.test(document.openapi);
  const revive = (key: string, node: Raw): Raw => {
    if (typeof node?.$ref === 'string') {
      const $ref = node.$ref.replace(/^#/, 'document#');
      if (isOld) return node.nullable ? { anyOf: [{ $ref }, { type: 'null' }] } : { $ref };
      node.$ref = $ref;
    }
    if (key === '$schema' || key === '$id') return undefined;
    if (node?.type === 'file') return { type: 'string' };
    if (typeof node?.required === 'boolean') delete node.required;
    for (const [flag, bound] of Object.entries({ exclusiveMinimum: 'minimum', exclusiveMaximum: 'maximum' }))
      if (typeof node?.[flag] === 'boolean') node[flag] = node[flag] ? node[bound] : undefined;
    for (const [name, property] of Object.entries<Raw>(node?.properties ?? {})) {
      const target = property?.$ref
        ? follow(document, { $ref: property.$ref.replace('document', '') })
        : undefined;
      if (!property?.[otherSide] && !target?.[otherSide]) continue;
      node.properties[name] = true;
      node.required = node.required?.filter((each: string) => each !== name);
    }
    if (typeof node?.nullable !== 'boolean' || node.type) return node;
    const { nullable, ...rest } = node;
    return nullable ? { anyOf: [rest, { type: 'null' }] } : rest;
  };
  const read = (value: Raw): Raw => JSON.parse(JSON.stringify(value), revive);
  const ajv = addFormats(
    new Ajv2020({ strict: false, validateSchema: false, logger: false, code: { optimize: false, regExp } }),
  );
  ajv.addSchema(read(document), 'document');
  return (schema) => ajv.compile(read(schema));
}

export interface Comparison {
  /** By the path of the statement. */
  readonly differences: Map<string, string>;
  readonly statements: number;
  readonly samples: number;
}

/** What the rewritten document says otherwise. Two schemas say the same if they accept the same samples. */
export function compareDocuments(original: Raw, rewritten: Raw): Comparison {
  const [before, after] = [meaningOf(original), meaningOf(rewritten)];
  const judges = {
    request: [judgeOf(original, 'request'), judgeOf(rewritten, 'request')],
    response: [judgeOf(original, 'response'), judgeOf(rewritten, 'response')],
  };
  const differences = new Map<string, string>();
  const judged = new Map<string, string | undefined>();
  let samples = 0;

  function disagreement(old: Described, now: Described): string | undefined {
    const [accepted, accepts] = judges[old.side].map((judge, index) => judge((index ? now : old).schema));
    const values = samplesOf(original, old.schema, 30).filter(old.canTravel);
    samples += values.length;
    const value = values.find((sample) => accepted?.(sample) !== accepts?.(sample));
    return value === undefined
      ? undefined
      : `now ${accepts?.(value) ? 'accepts' : 'rejects'} ${JSON.stringify(value)}`;
  }

  for (const path of new Set([...before.keys(), ...after.keys()])) {
    const [old, now] = [before.get(path), after.get(path)];
    if (old instanceof Described && now instanceof Described) {
      const pair = JSON.stringify([old, now]);
      if (!judged.has(pair)) judged.set(pair, disagreement(old, now));
      if (judged.get(pair)) differences.set(path, judged.get(pair) ?? '');
    } else if (!isDeepStrictEqual(old, now)) {
      differences.set(
        path,
        old === undefined ? 'added' : now === undefined ? 'lost' : `${old} is now ${now}`,
      );
    }
  }
  return { differences, statements: before.size, samples };
}
