import { expect } from 'chai';
import { view } from 'demarc';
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
