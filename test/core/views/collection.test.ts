import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { choose, Field, union, view } from 'demarc';
import { nodeOf } from '../../../src/core/faces/schemas.js';

setFlagsFromString('--expose-gc');
const gc = runInNewContext('gc');

class Tag {
  @Field({ type: 'string' }) name!: string;
  @Field(Date, { optionalIn: ['default'] }) since?: Date;
}
class Page {
  @Field({ type: 'array' }) items!: unknown[];
}
const tag = view(Tag);

const MAKERS = {
  array: () => tag.array({ maxItems: 3 }),
  schema: () => view({ type: 'array', items: () => Tag, maxItems: 4 }),
  pick: () => tag.pick('since'),
  with: () => view(Page).with({ items: tag.array({ maxItems: 5 }) }),
  union: () => union([tag, tag.array({ maxItems: 6 })]),
  choose: () => choose({ a: tag, b: Page }, () => 'a'),
  intersection: () => view({ allOf: [() => Page, () => tag.omit('name')] }),
};

/** Uses a view in every way, and lets go of it. */
function used(make) {
  const subject = make();
  for (const options of [{}, { from: 'text' }, { instance: true }]) subject.safeParse(0, options);
  subject.project(subject.schema.type === 'array' ? [] : { name: 'a', items: [] });
  return [new WeakRef(subject), new WeakRef(nodeOf(subject))];
}

async function collect() {
  for (let turn = 0; turn < 3; turn++) {
    await setImmediate();
    gc();
  }
}

describe('a view', () => {
  it('is collected with its plans once nobody holds it', async () => {
    const references = Object.entries(MAKERS).map(([name, make]) => [name, used(make)] as const);
    await collect();
    const kept = references.filter(([, parts]) => parts.some((part) => part.deref()));
    expect(kept.map(([name]) => name)).to.eql([]);
  });

  it('stays the same view while somebody does', async () => {
    const held = MAKERS.array();
    await collect();
    expect(MAKERS.array()).to.equal(held);
  });
});
