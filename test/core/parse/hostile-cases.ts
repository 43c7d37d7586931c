// Run by hostile-input.test.ts in a process with a small heap and a deadline. Prints each case's result.
import { union, view } from 'demarc';
import { holding, modelWith } from '../models.js';

const nested = (depth, wrap, leaf: unknown = {}) =>
  Array.from({ length: depth }).reduce((inner) => wrap(inner), leaf);
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const summary = ({ issues }: any) =>
  issues ? `${issues.length} × ${[...new Set(issues.map(({ code }) => code))]}` : 'valid';
const judge = (schema, value, options?) => summary(view(holding(schema)).safeParse({ value }, options));

const Chain: any = modelWith({ next: () => Chain, n: { type: 'integer' } });
const Item = modelWith({ n: { type: 'integer' } }, ['n']);
const either = { anyOf: [() => Left, () => Right] };
const Left: any = modelWith({ next: either, left: { type: 'integer' } });
const Right: any = modelWith({ next: either, right: { type: 'integer' } });
const deep = nested(100_000, (next) => ({ next }));
const deepList = nested(100_000, (item) => [item]);
const loop: any = {};
loop.next = loop;
const failing = nested(60, (next) => ({ next }), { left: 'x', right: 'x' });
const keys = Object.fromEntries(many(100_000, (index) => [`k${index}`, 'x']));
const text = { from: 'text' } as const;

const cases = {
  deepClass: () => summary(view(Chain).safeParse(deep)),
  deepStripped: () => summary(view(Chain, 'default', { unknown: 'strip' }).safeParse(deep)),
  deepFreeForm: () => judge({ type: 'object' }, deep),
  deepUnique: () => judge({ type: 'array', uniqueItems: true }, [deepList, deepList]),
  deepUniqueScalars: () =>
    judge({ type: 'array', items: { type: 'string' }, uniqueItems: true }, [deepList, deepList]),
  deepUniqueUnknownKey: () =>
    judge({ type: 'array', items: () => Item, uniqueItems: true }, [{ n: 1, x: deepList }, { n: 1 }]),
  deepBrackets: () => summary(view(Chain).safeParse({ [`next${'[next]'.repeat(50_000)}`]: '1' }, text)),
  deepJsonText: () =>
    summary(view(Chain).safeParse({ next: `${'{"next":'.repeat(50_000)}{}${'}'.repeat(50_000)}` }, text)),
  cyclicInput: () => summary(view(Chain).safeParse(loop)),
  badItems: () =>
    judge(
      { type: 'array', items: () => Item },
      many(100_000, () => ({ n: 'x' })),
    ),
  badNestedItems: () =>
    judge(
      { type: 'array', items: { type: 'array', items: () => Item } },
      many(1000, () => many(100, () => 1)),
    ),
  unknownKeys: () => summary(view(Item).safeParse({ n: 1, ...keys })),
  badValues: () => judge({ type: 'object', additionalProperties: () => Item }, keys),
  badNames: () => judge({ type: 'object', propertyNames: { maxLength: 1 } }, keys),
  noMatch: () =>
    judge(
      { type: 'array', contains: () => Item },
      many(100_000, () => ({})),
    ),
  uniqueObjects: () =>
    judge(
      { type: 'array', uniqueItems: true },
      many(100_000, (n) => ({ n })),
    ),
  hugeIndex: () => JSON.stringify(view(holding({ type: 'array' })).parse({ 'value[999999999]': 'x' }, text)),
  hugeKey: () => view(Item).safeParse({ n: 1, ['k'.repeat(1e6)]: 1 }).issues?.[0]?.message.length,
  forkingUnion: () => summary(union([Left, Right]).safeParse(failing)),
  forkingStrip: () => summary(union([Left, Right], { unknown: 'strip' }).safeParse(failing)),
  forkingProjection: () =>
    JSON.stringify(union([Left, Right]).project(nested(60, (next) => ({ next, x: 1 })))).length,
  patternStack: () => judge({ type: 'string', pattern: '^(?:(a)|(b))*$' }, 'ab'.repeat(5e6)),
};

console.log(JSON.stringify(Object.fromEntries(Object.entries(cases).map(([name, run]) => [name, run()]))));
