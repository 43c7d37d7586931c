import assert from 'node:assert';
import { classValidator } from '../libraries/class-validator.mjs';
import { demarc } from '../libraries/demarc.mjs';
import { ajv, arktype, typebox, valibot, zod } from '../libraries/peers.mjs';
import { race, report } from '../measure.mjs';
import { poolOf, sample, spoil, violations } from '../samples.mjs';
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
  for (const [name, { run, messages }] of Object.entries(libraries)) {
    for (const input of valid)
      assert.deepEqual(messages(run(input)), [], `${name} refuses ${JSON.stringify(input)}`);
    for (const input of invalid)
      assert(messages(run(input)).length > 0, `${name} accepts ${JSON.stringify(input)}`);
  }
}

const mapLibraries = (libraries, map) =>
  Object.fromEntries(Object.entries(libraries).map(([name, library]) => [name, map(library)]));

export async function raceValid(title, shape, libraries = librariesFor(shape)) {
  const pool = poolOf(() => sample(shape));
  checkAgreement(libraries, shape, pool);
  report(
    title,
    await race(
      mapLibraries(libraries, ({ run }) => run),
      pool,
    ),
  );
}

async function invalid() {
  const libraries = librariesFor(order, { allErrors: true });
  const contenders = mapLibraries(
    libraries,
    ({ run, messages }) =>
      (input) =>
        messages(run(input)),
  );
  const pool = poolOf(() => spoil(sample(order)));
  for (const [name, run] of Object.entries(contenders)) {
    for (const input of pool) assert.equal(run(input).length, 3, `${name} does not report the three faults`);
  }
  report('An invalid order, with all issues and messages', await race(contenders, pool));
}

export const suites = {
  order: () => raceValid('A valid order', order),
  signup: () => raceValid('A valid sign-up', signUp),
  wide: () => raceValid('30 fields, half of them optional', wide),
  union: () => raceValid('A discriminated union', event),
  invalid,
};
