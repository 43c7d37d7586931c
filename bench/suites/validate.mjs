import assert from 'node:assert';
import { classValidator } from '../libraries/class-validator.mjs';
import { demarc } from '../libraries/demarc.mjs';
import { ajv, arktype, typebox, valibot, zod } from '../libraries/peers.mjs';
import { race, report } from '../measure.mjs';
import { POOL, poolOf, sample, spoil, violations } from '../samples.mjs';
import { event, order, signUp, wide } from '../shapes.mjs';

const librariesFor = (shape, ajvOptions) => ({
  demarc: demarc(shape),
  Ajv: ajv(shape, ajvOptions),
  Zod: zod(shape),
  'Zod, compiled': zod(shape, true),
  ArkType: arktype(shape),
  TypeBox: typebox(shape),
  Valibot: valibot(shape),
  'class-validator': classValidator(shape),
});

/** Fails unless every library accepts the valid samples and refuses each single fault. */
export function checkAgreement(libraries, shape, valid) {
  const invalid = valid.slice(0, 8).flatMap((value) => [...violations(shape, value)]);
  for (const [name, { accepts }] of Object.entries(libraries)) {
    assert.equal(
      valid.find((input) => !accepts(input)),
      undefined,
      `${name} refuses a valid sample`,
    );
    for (const input of invalid) assert(!accepts(input), `${name} accepts ${JSON.stringify(input)}`);
  }
}

const membersOf = (libraries, member) =>
  Object.fromEntries(Object.entries(libraries).map(([name, library]) => [name, library[member]]));

export async function raceValid(title, shape, { size, libraries = librariesFor(shape) } = {}) {
  const pool = poolOf(() => sample(shape), size);
  checkAgreement(libraries, shape, pool);
  report(title, await race(membersOf(libraries, 'accepts'), pool));
}

async function invalid() {
  const libraries = librariesFor(order, { allErrors: true });
  const contenders = membersOf(libraries, 'messages');
  const pool = poolOf(() => spoil(sample(order)));
  for (const [name, run] of Object.entries(contenders)) {
    for (const input of pool) assert.equal(run(input).length, 3, `${name} does not report the three faults`);
  }
  report('An invalid order, with all issues and messages', await race(contenders, pool));
}

// Small inputs have so few branches that a processor learns a whole pool of the usual size.
const SMALL = { size: 4 * POOL };

export const suites = {
  order: () => raceValid('A valid order', order),
  signup: () => raceValid('A valid sign-up', signUp, SMALL),
  wide: () => raceValid('30 fields, half of them optional', wide),
  union: () => raceValid('A discriminated union', event, SMALL),
  invalid,
};
