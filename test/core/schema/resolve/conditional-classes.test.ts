import { expect } from 'chai';
import { view } from 'demarc';
import { modelWith } from '../../models.js';

const text = { type: 'string' };
const Base = modelWith({ type: text, id: text }, ['type']);
const Ftp = modelWith({ host: text, password: { ...text, writeOnly: true } }, ['host']);
const Disk = modelWith({ path: text }, ['path']);
const is = (type) => ({ properties: { type: { const: type } } });
const ftp = { if: is('ftp'), then: () => Ftp };
const disk = { if: is('disk'), then: () => Disk };
const everything = { id: '1', host: 'h', password: 'p', path: '/', secret: 's' };
const issuesOf = (subject, value) =>
  subject.safeParse(value).issues?.map(({ path, code }) => `${path.join('.')} ${code}`);

describe('allOf of a class and an if that adds a class', () => {
  const forms = {
    'one rule': { allOf: [() => Base, ftp] },
    'a rule beside the allOf': { allOf: [() => Base], ...ftp },
    'two rules': { allOf: [() => Base, disk, ftp] },
    'a rule in an else': { allOf: [() => Base, { ...disk, else: ftp }] },
  };
  for (const [name, schema] of Object.entries(forms)) {
    describe(name, () => {
      const subject = view(schema);

      it('takes the fields of both where the if holds, and only there', () => {
        const sent = { type: 'ftp', id: '1', host: 'h', password: 'p' };
        expect(subject.parse(sent)).to.eql(sent);
        expect(subject.parse({ type: 'none' })).to.eql({ type: 'none' });
        expect(issuesOf(subject, { type: 'ftp' })).to.eql(['host required']);
        expect(issuesOf(subject, { type: 'none', host: 'h' })).to.eql(['host additionalProperties']);
      });

      it('sends just those fields, of plain data and of an entity', () => {
        class Entity {}
        for (const make of [() => ({}), () => new Entity()]) {
          const sent = (type) => subject.project(Object.assign(make(), everything, { type }));
          expect(sent('ftp')).to.eql({ type: 'ftp', id: '1', host: 'h' });
          expect(sent('none')).to.eql({ type: 'none', id: '1' });
        }
      });

      it('sends no field of the clause for a value that is invalid', () => {
        const cyclic: any = { ...everything, type: 'none', id: 1 };
        cyclic.self = cyclic;
        expect(subject.project(cyclic)).to.have.keys('type', 'id');
      });
    });
  }

  it('follows a tag that never leaves', () => {
    const Hidden = modelWith({ type: { ...text, writeOnly: true }, id: text }, ['type']);
    for (const rules of [[ftp], [disk, ftp]]) {
      const subject = view({ allOf: [() => Hidden, ...rules] });
      expect(subject.project({ ...everything, type: 'ftp' })).to.eql({ id: '1', host: 'h' });
      expect(subject.project({ ...everything, type: 'none' })).to.eql({ id: '1' });
      expect(subject.project(Object.assign(new Hidden(), everything, { type: 'none' }))).to.eql({ id: '1' });
    }
  });

  it('is a declaration error with more than six rules', () => {
    const rules = [...'abcdefg'].map((type) => ({ if: is(type), then: () => Ftp }));
    expect(() => view({ allOf: [() => Base, ...rules] }).parse({})).to.throw('at most 6');
  });
});
