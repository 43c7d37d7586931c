import { inspect } from 'node:util';
import Ajv2020 from 'ajv/dist/2020.js';
import { expect } from 'chai';
import { choose, codec, view } from 'demarc';
import fc from 'fast-check';
import { damage } from '../parse/arbitraries.js';
import {
  dictionaryOf,
  forEachModel,
  leaf,
  LEAVES,
  listOf,
  modelOf,
  models,
  SECRET,
  unionOf,
} from '../random-models.js';

class Cents {
  constructor(readonly amount: number) {}
}
const cents = codec({
  schema: { type: 'integer' },
  decode: (amount) => new Cents(amount),
  encode: ({ amount }) => amount,
});

/** What only readOnly fields hold. */
const STAMP = 'STAMP';
const readOnly = leaf({ type: 'string', readOnly: true }, fc.constant(STAMP));

const coded = [
  leaf(BigInt, fc.bigInt().map(String), BigInt),
  leaf(cents, fc.integer(), (amount) => new Cents(amount)),
];
const withDefault = leaf({ type: 'integer', default: 7 }, fc.integer());

/** Without overlapping branches, so that a part of a value still has one meaning. */
function plainKinds(leaves, depth) {
  const scalar = fc.constantFrom<any>(...leaves);
  if (depth === 0) return scalar;
  const inner = plainKinds(leaves, depth - 1);
  const member = fc.oneof(
    fc.constantFrom<any>(...leaves.filter((kind) => kind !== readOnly)),
    modelOf(inner),
  );
  const tagged = fc.tuple(modelOf(inner, 'p'), modelOf(inner, 'q')).map((pair) => {
    const { schema, values } = unionOf('oneOf', pair);
    return { schema: { ...schema, discriminator: 'the_kind' }, values };
  });
  return fc.oneof(scalar, modelOf(inner), member.map(listOf), member.map(dictionaryOf), tagged);
}

const plainModels = (...extra) => modelOf(plainKinds([...LEAVES, ...coded, ...extra], 2));

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/** A copy with the keys that `keeps` accepts, at every depth. */
function filtered(value, keeps) {
  if (Array.isArray(value)) return value.map((item) => filtered(item, keeps));
  if (!isObject(value)) return value;
  const entries = Object.entries(value).filter(([key, child]) => keeps(key, child));
  return Object.fromEntries(entries.map(([key, child]) => [key, filtered(child, keeps)]));
}

/** The patch that turns one value into another, by RFC 7396. A union's tag is always sent. */
function difference(before, after) {
  if (!isObject(before) || !isObject(after) || before.the_kind !== after.the_kind) return after;
  const removed = Object.keys(before).filter((key) => !(key in after));
  const changed = Object.entries(after).filter(([key, value]) => key === 'the_kind' || value !== before[key]);
  return Object.fromEntries([
    ...removed.map((key) => [key, null]),
    ...changed.map(([key, value]) => [key, difference(before[key], value)]),
  ]);
}

function randomFrom(seed) {
  const rolls = fc.sample(fc.noBias(fc.nat(999)), { seed, numRuns: 997 });
  let next = 0;
  return () => rolls[next++ % rolls.length]! / 1000;
}

describe('for any model, a derived view', () => {
  it('agrees with a stock Ajv on its own schema, alone or after another', () => {
    const ajv = new Ajv2020({ strict: false, validateSchema: false, formats: { 'date-time': /^\d{4}-/ } });
    const random = randomFrom(1);
    const derivations = [
      (subject, first) => subject.pick(first),
      (subject) => subject.required(),
      (subject) => subject.partial(),
      (subject) => subject.partial({ deep: true }),
      (subject) => subject.writable(),
      (subject) => subject.mergePatch(),
    ];
    const counts = { true: 0, false: 0 };
    let turn = 0;
    forEachModel(models([...LEAVES, ...coded]), { seed: 21, count: 42 }, ({ Class, fields }, values) => {
      const chosen = [derivations[turn % 6], derivations[Math.floor(turn++ / 6)]];
      const subject = chosen.reduce(
        (last, derive) => derive?.(last, fields[0]!.property) ?? last,
        view(Class),
      );
      const validate = ajv.compile(subject.schema);
      const sent = values.map(({ wire }) => wire);
      const thinned = sent.map((wire) => filtered(wire, () => random() < 0.7));
      for (const input of [...sent, ...thinned, ...sent.map((wire) => damage(wire, random))]) {
        const { success } = subject.safeParse(input);
        expect(success, JSON.stringify(input)).to.equal(validate(input));
        counts[`${success}`]++;
      }
    });
    expect(Math.min(counts.true, counts.false)).to.be.above(200);
  });

  it('sends through pick and omit exactly the fields that remain, and reads them back', () => {
    forEachModel(models([...LEAVES, ...coded]), { seed: 22, count: 25 }, ({ Class, fields }, values) => {
      const whole: any = view(Class);
      const { property, key } = fields.at(-1)!;
      for (const { wire, held } of values) {
        const { [key]: only, ...others } = wire;
        expect(whole.omit(property).project(held)).to.eql(others);
        expect(whole.pick(property).project(held)).to.eql(key in wire ? { [key]: only } : {});
        expect(whole.omit(property).safeParse(others).success).to.equal(true);
        expect(whole.omit(property).safeParse(wire).success).to.equal(!(key in wire));
      }
    });
  });

  it('accepts any part of a value when deeply partial, and adds nothing to it', () => {
    const random = randomFrom(2);
    forEachModel(plainModels(withDefault), { seed: 23, count: 25 }, ({ Class }, values) => {
      const subject = view(Class).partial({ deep: true });
      for (const { wire } of values) {
        const part = filtered(wire, (key) => key === 'the_kind' || random() < 0.7);
        expect(subject.project(subject.parse(part))).to.eql(part);
      }
    });
  });

  it('takes back what was read when writable, without the readOnly fields', () => {
    let stamped = 0;
    forEachModel(plainModels(readOnly, readOnly, readOnly), { seed: 24, count: 25 }, ({ Class }, values) => {
      const subject = view(Class).writable();
      for (const { wire, held } of values) {
        const data = subject.parse(view(Class).project(held));
        expect(subject.project(data)).to.eql(filtered(wire, (_, child) => child !== STAMP));
        expect(inspect(data, { depth: null })).not.to.contain(STAMP);
        stamped += Number(JSON.stringify(wire).includes(STAMP));
      }
    });
    expect(stamped).to.be.above(40);
  });

  it('turns any stored value into any other by their merge patch', async () => {
    const trials: (() => Promise<void>)[] = [];
    // A null in a patch removes a key, so a value that holds one cannot always be reached.
    const holdsNull = (wire) => /null/.test(JSON.stringify(wire));
    forEachModel(plainModels(withDefault), { seed: 25, count: 25 }, ({ Class }, values) => {
      const patch: any = view(Class).mergePatch();
      for (const [index, { wire: after }] of values.entries()) {
        const before = values.at(index - 1)!;
        if (holdsNull(after)) continue;
        trials.push(async () => {
          const result = await patch.apply(before.held, patch.parse(difference(before.wire, after)));
          expect(view(Class).project(result)).to.eql(after);
        });
      }
    });
    for (const trial of trials) await trial();
    expect(trials.length).to.be.above(120);
  });
});

describe('for any model', () => {
  it('a choice is the chosen view, for each item that leaves and for input', () => {
    forEachModel(models([...LEAVES, ...coded]), { seed: 26, count: 20 }, ({ Class, fields }, values) => {
      const { property, key } = fields[0]!;
      const owned = new Set(values.filter((_, index) => index % 2).map(({ held }) => held));
      const views = { brief: (view(Class) as any).pick(property), whole: view(Class) };
      const shown = choose(views, ({ name }, value) => name ?? (owned.has(value) ? 'whole' : 'brief'));
      const sent = shown.array().project(values.map(({ held }) => held));
      expect(sent).to.eql(values.map(({ wire }, index) => (index % 2 ? wire : { [key]: wire[key] })));
      expect(JSON.stringify(sent)).not.to.contain(SECRET);
      for (const [name, chosen] of Object.entries(views)) {
        for (const { wire } of values)
          expect(shown.safeParse(wire, { context: { name } })).to.eql(chosen.safeParse(wire));
      }
    });
  });

  it("a view of a field's schema reads and sends what that field does", () => {
    forEachModel(plainModels(), { seed: 27, count: 20 }, ({ Class, fields }, values) => {
      const { schema, property, key } = fields[0]!;
      const subject = view(schema as true);
      for (const { wire } of values) {
        const data = subject.parse(wire[key]);
        expect(data).to.eql((view(Class).parse(wire) as any)[property]);
        expect(subject.project(data)).to.eql(wire[key]);
      }
    });
  });
});
