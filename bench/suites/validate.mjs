import assert from 'node:assert';
import { classValidator } from '../libraries/class-validator.mjs';
import { demarc } from '../libraries/demarc.mjs';
import { ajv, arktype, typebox, valibot, zod } from '../libraries/peers.mjs';
import { typia } from '../libraries/typia.mjs';
import { race, report } from '../measure.mjs';
import { POOL, poolOf, sample, spoil, violations } from '../samples.mjs';
import { command, event, invitation, order, signUp, tour, wide } from '../shapes.mjs';

const librariesFor = async (shape, ajvOptions) => ({
  demarc: demarc(shape),
  Ajv: ajv(shape, ajvOptions),
  Zod: zod(shape),
  'Zod, compiled': zod(shape, true),
  ArkType: arktype(shape),
  typia: await typia(shape),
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

export async function raceValid(title, shape, { size, libraries } = {}) {
  libraries ??= await librariesFor(shape);
  const pool = poolOf(() => sample(shape), size);
  checkAgreement(libraries, shape, pool);
  report(title, await race(membersOf(libraries, 'accepts'), pool));
}

async function raceInvalid(title, shape, change, issues = 1) {
  const contenders = membersOf(await librariesFor(shape, { allErrors: true }), 'messages');
  const pool = poolOf(() => {
    const value = sample(shape);
    change(value);
    return value;
  });
  for (const [name, run] of Object.entries(contenders)) {
    for (const input of pool) assert.equal(run(input).length, issues, `${name} reports other issues`);
  }
  report(`${title}, with all issues and messages`, await race(contenders, pool));
}

// Small inputs have so few branches that a processor learns a whole pool of the usual size.
const SMALL = { size: 4 * POOL };

export const suites = {
  order: () => raceValid('A valid order', order),
  tour: () => raceValid('A valid tour', tour),
  signup: () => raceValid('A valid sign-up', signUp, SMALL),
  invitation: () => raceValid('A valid invitation', invitation, SMALL),
  wide: () => raceValid('30 fields, half of them optional', wide),
  union: () => raceValid('A discriminated union', event, SMALL),
  command: () => raceValid('A discriminated union of commands', command, SMALL),
  invalid: () => raceInvalid('An order with three bad values', order, spoil, 3),
  early: () => raceInvalid('An order with a bad id', order, (value) => (value.id = value.id.slice(1))),
  late: () => raceInvalid('An order with a bad last line', order, ({ lines }) => (lines.at(-1).quantity = 0)),
  'tour-early': () => raceInvalid('A tour with a bad driver', tour, ({ driver }) => (driver.licence = 'A')),
  'tour-late': () =>
    raceInvalid('A tour with a bad last stop', tour, ({ stops }) => (stops.at(-1).cooled = 'yes')),
};
