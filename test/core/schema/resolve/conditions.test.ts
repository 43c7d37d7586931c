import { expect } from 'chai';
import { Field, Model, view } from 'demarc';
import { issuesOf, holding, modelWith } from '../../models.js';

describe('a condition in a schema', () => {
  const Timed = modelWith({ kind: { const: 'timed' }, at: Date });
  const Noted = modelWith({ kind: { const: 'noted' }, at: { type: 'string' }, note: { type: 'string' } });
  const isTimed = { properties: { kind: { const: 'timed' } }, required: ['kind'] };
  const event = view(holding({ if: isTimed, then: () => Timed, else: () => Noted }));
  const at = '2024-05-01T10:00:00.000Z';

  it('chooses the class that converts a value', () => {
    expect(event.parse({ value: { kind: 'timed', at } })).to.eql({
      value: { kind: 'timed', at: new Date(at) },
    });
    expect(event.parse({ value: { kind: 'noted', at } })).to.eql({ value: { kind: 'noted', at } });
  });

  it('chooses the class that filters a response', () => {
    const shown = (kind: string) => event.project({ value: { kind, note: 'n', secret: 1 } });
    expect(shown('timed')).to.eql({ value: { kind: 'timed' } });
    expect(shown('noted')).to.eql({ value: { kind: 'noted', note: 'n' } });
  });

  it("may be written as draft-07's dependencies, with lists and schemas", () => {
    const dependencies = { card: ['address'], gift: { properties: { note: { type: 'string' } } } };
    const order = view(holding({ type: 'object', dependencies }));
    const faults = [{ note: 1 }, { card: 1 }, { gift: 1, note: 1 }].map((value) =>
      issuesOf(order.safeParse({ value })),
    );
    expect(faults).to.eql([[], ['/value/address dependentRequired'], ['/value/note type']]);
  });
});

describe('many conditions about one value', () => {
  const count = 100;
  const configs = Array.from({ length: count }, (_, kind) =>
    modelWith({
      [`at${kind}`]: Date,
      port: { type: 'integer', default: kind },
      tls: { allOf: [modelWith({ [`key${kind}`]: { type: 'string' } })], nullable: true },
    }),
  );
  const rules = configs.map((Config, kind) => ({
    if: { properties: { type: { const: kind } } },
    then: { properties: { config: () => Config } },
  }));
  const sourceWith = (keywords, type = {}, required = ['type']) => {
    const Source = modelWith({ type: { type: 'integer', ...type }, config: { type: 'object' } }, required);
    Model(keywords)(Source);
    return view(Source);
  };
  const at = '2024-05-01T10:00:00.000Z';

  for (const [name, keywords] of Object.entries({
    'side by side': { allOf: rules },
    'in a chain of else': rules.reduceRight((otherwise, rule): any => ({ ...rule, else: otherwise })),
  })) {
    it(`convert, report and filter by the one that applies, ${name}`, () => {
      const source = sourceWith(keywords);
      const parsed = { type: 97, config: { at97: new Date(at), port: 97 } };
      expect(source.parse({ type: 97, config: { at97: at } })).to.eql(parsed);
      expect(source.parse({ type: '97', 'config[at97]': at }, { from: 'text' })).to.eql(parsed);
      expect(issuesOf(source.safeParse({ type: 97, config: { at3: at } }))).to.eql([
        '/config/at3 additionalProperties',
      ]);
      expect(source.project({ type: 97, config: { ...parsed.config, at3: at, secret: 1 } })).to.eql({
        type: 97,
        config: { at97: at, port: 97 },
      });
    });
  }

  it('see a tag that a default fills in', () => {
    expect(sourceWith({ allOf: rules }, { default: 5 }).parse({ config: {} })).to.eql({
      type: 5,
      config: { port: 5 },
    });
  });

  it('can all apply at once', () => {
    const source = sourceWith({ allOf: rules }, {}, []);
    expect(source.parse({ config: { port: 1, tls: null } })).to.eql({ config: { port: 1, tls: null } });
    expect(source.project({ config: { port: 1, at3: at, secret: 1 } })).to.eql({ config: { port: 1 } });
  });

  it('each give a class to a field of their own', () => {
    const keys = configs.slice(0, 40).map((_, kind) => `part${kind}`);
    const Parts = modelWith(Object.fromEntries(keys.map((key) => [key, { type: 'object' }])));
    const allOf = keys.map((key, kind) => ({
      if: { required: [key] },
      then: { properties: { [key]: () => configs[kind] } },
    }));
    Model({ allOf })(Parts);
    expect(view(Parts).parse({ part1: {}, part39: {} })).to.eql({ part1: { port: 1 }, part39: { port: 39 } });
  });

  it('filter by a tag that is writeOnly', () => {
    for (const some of [rules.slice(0, 1), rules.slice(0, 3)]) {
      const allOf = some.map((rule) => ({ ...rule, if: { ...rule.if, required: ['type'] } }));
      const source = sourceWith({ allOf }, { writeOnly: true });
      expect(source.project({ type: 0, config: { port: 1, secret: 1 } })).to.eql({ config: { port: 1 } });
    }
  });

  it('prepare each level of a tree once', () => {
    class Folder {
      @Field({ type: 'string', default: 'folder' }) type!: string;
      @Field({ type: 'object' }, { optionalIn: ['default'] }) inner?: object;
    }
    const rule = (type) => ({
      if: { properties: { type: { const: type } }, required: ['type'] },
      then: { properties: { inner: () => Folder } },
    });
    Model({ allOf: [rule('folder'), rule('link')] })(Folder);
    const tree = (depth, own) => (depth === 0 ? own : { ...own, inner: tree(depth - 1, own) });
    expect(view(Folder).parse(tree(40, {}))).to.eql(tree(40, { type: 'folder' }));
  });
});
