import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import Ajv2020 from 'ajv/dist/2020.js';
import type * as Demarc from 'demarc';
import { classPlanOf } from '../../../src/tools/import/class-plan.js';
import type { Generated } from '../../../src/tools/import/generate.js';
import { constantName } from '../../../src/tools/import/names.js';
import { pointerOf } from '../../../src/tools/import/place.js';
import { samplesOf, valueAt, type Raw } from './samples.js';

export interface Tally {
  valid: number;
  invalid: number;
  differences: string[];
}

/** The original, changed only where a warning announced a difference, or where Ajv does not read the dialect. */
function oracleOf(original: Raw, warnings: readonly string[]): Raw {
  const document = structuredClone(original);
  for (const warning of warnings) {
    const [, pointer = '', message = ''] = /(#.*?): (.*)/.exec(warning) ?? [];
    if (/beside \$ref|"required" is left out|checked only on a string/.test(message))
      delete valueAt(document, pointer.replace(/\/[^/]*$/, ''))[pointer.split('/').at(-1) ?? ''];
  }
  return JSON.parse(JSON.stringify(document), (key, node) => {
    if (key === '$schema' && typeof node === 'string') return undefined;
    if (node?.type === 'file') return { ...node, type: 'string' };
    for (const [flag, bound] of [
      ['exclusiveMinimum', 'minimum'],
      ['exclusiveMaximum', 'maximum'],
    ] as const)
      if (typeof node?.[flag] === 'boolean') node[flag] = node[flag] ? node[bound] : undefined;
    if (typeof node?.nullable !== 'boolean' || node.type) return node;
    const { nullable, ...rest } = node;
    return nullable ? { anyOf: [rest, { type: 'null' }] } : rest;
  });
}

/** Has the loaded declarations and stock Ajv judge the same values. */
export function compareWithAjv(
  demarc: typeof Demarc,
  original: Raw,
  generated: Generated,
  loaded: Raw,
  count: number,
): Tally {
  const isOld = generated.declarations[0]?.definition.place.source.refHidesSiblings;
  const ajv = new (isOld ? Ajv : Ajv2020)({
    strict: false,
    validateSchema: false,
    logger: false,
    ownProperties: true,
  });
  addFormats(ajv);
  // demarc reads this format, which Ajv lacks, as a JSON object or array.
  ajv.addFormat('json', (text) => ['{}', '[]'].includes(text));
  ajv.addSchema(oracleOf(original, generated.warnings), 'original');
  const tally: Tally = { valid: 0, invalid: 0, differences: [] };

  for (const { definition, model } of generated.declarations) {
    const { name, place } = definition;
    const validate = ajv.compile({
      $ref: `original#${pointerOf(place).slice(1).split('/').map(encodeURIComponent).join('/')}`,
    });
    class Holder {}
    demarc.Field(model ? () => loaded[name] : { allOf: [loaded[constantName(name)]] })(
      Holder.prototype,
      'value',
    );
    const holder = demarc.view(Holder);
    // What a class accepts beside objects is said where it is used.
    const isTyped = classPlanOf(definition)?.typed;
    for (const value of samplesOf(original, place.value, count).filter(
      (sample) =>
        !model || (sample !== null && (isTyped || (typeof sample === 'object' && !Array.isArray(sample)))),
    )) {
      const expected = validate(value);
      tally[expected ? 'valid' : 'invalid']++;
      if (holder.safeParse({ value }).success !== expected)
        tally.differences.push(`${name} should ${expected ? 'accept' : 'refuse'} ${JSON.stringify(value)}`);
    }
  }
  return tally;
}
