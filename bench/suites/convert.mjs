import assert from 'node:assert';
import { parse, stringify } from 'node:querystring';
import { plainToInstance } from 'class-transformer';
import { Field, union, view } from 'demarc';
import fastJson from 'fast-json-stringify';
import { exposedOf } from '../libraries/class-validator.mjs';
import { viewOf } from '../libraries/demarc.mjs';
import { ajv } from '../libraries/peers.mjs';
import { interleave, race, ratio, report, timer } from '../measure.mjs';
import { POOL, poolOf, prose, sample } from '../samples.mjs';
import { article, entity, query as queryShape } from '../shapes.mjs';

async function query() {
  const subject = viewOf(queryShape);
  const options = { from: 'text' };
  const coerce = ajv(queryShape, { coerceTypes: true }).accepts;
  const contenders = {
    demarc: (input) => subject.safeParse(input, options).data,
    'Ajv, coercing a copy': (input) => {
      const copy = { ...input };
      return coerce(copy) ? copy : undefined;
    },
  };
  const values = poolOf(() => sample(queryShape));
  const parsed = values.map((value) => parse(stringify(value)));
  for (const run of Object.values(contenders)) {
    assert.deepStrictEqual(
      parsed.map((input) => run(input)),
      values,
    );
    assert.equal(run({ ...parsed[0], limit: 'many' }), undefined);
  }
  report("Decoding a 6-field query, from Node's querystring", await race(contenders, parsed));
  report(
    'Decoding a 6-field query, from a plain object',
    await race(
      contenders,
      poolOf(() => parse(stringify(sample(queryShape)))),
    ),
  );
}

/** A row as an ORM holds it: an instance with a Date, and columns that must not leave. */
class Row {
  constructor({ id, name, email, age, active, createdAt, address }) {
    Object.assign(this, { id, name, email, passwordHash: id + email, age, active, version: 1 });
    this.createdAt = new Date(createdAt);
    this.address = { ...address, ownerId: id };
  }
}

/** A row as a query builder gives it: a plain object, with more columns than leave. */
const articleRow = (value) => ({
  ...value,
  draft: value.title,
  author: { ...value.author, email: 'a@b.co' },
});

async function raceProjecting(title, shape, make, toRow) {
  const list = viewOf(shape).array();
  const fast = fastJson({ type: 'array', items: shape });
  const Exposed = exposedOf(shape);
  const contenders = {
    demarc: (rows) => JSON.stringify(list.project(rows)),
    'fast-json-stringify': (rows) => fast(rows),
    'class-transformer': (rows) =>
      JSON.stringify(plainToInstance(Exposed, rows, { excludeExtraneousValues: true })),
  };
  const values = poolOf(make);
  const pages = (items) =>
    Array.from({ length: Math.floor(POOL / 100) }, (_, page) => items.slice(page * 100, page * 100 + 100));
  const pool = pages(values.map(toRow));
  for (const run of Object.values(contenders))
    assert.deepStrictEqual(
      pool.map((rows) => JSON.parse(run(rows))),
      pages(values),
    );

  // A string that was built by joining is not finished until it is flattened, which writing it to a socket does.
  const sent = Object.entries(contenders).map(([name, run]) => [
    name,
    (rows) => Buffer.byteLength(run(rows)),
  ]);
  report(`Projecting and serializing 100 ${title}`, await race(Object.fromEntries(sent), pool));
}

const project = () =>
  raceProjecting(
    'entities',
    entity,
    () => sample(entity),
    (value) => new Row(value),
  );
const articleSample = () => ({ ...sample(article, 3), summary: prose() });
const articles = () => raceProjecting('articles', article, articleSample, articleRow);

// V8 gives each object that a spread has made above a hidden class of its own. Copies share theirs, as an ORM's rows do.
const uniformEntities = () =>
  raceProjecting(
    'entities of one hidden class',
    entity,
    () => sample(entity),
    (value) => {
      const row = new Row(value);
      return Object.assign(row, { address: structuredClone(row.address) });
    },
  );
const uniformArticles = () =>
  raceProjecting('articles of one hidden class', article, articleSample, (value) =>
    structuredClone(articleRow(value)),
  );

/** A filter tree: a recursive union without a tag, whose branches both descend into `of`. */
function filterOf(...others) {
  const filter = () => union([And, Or, Match, ...others]);
  const [And, Or, Match] = [class And {}, class Or {}, class Match {}];
  for (const [Class, flag] of [
    [And, 'all'],
    [Or, 'any'],
  ]) {
    Field({ type: 'array', items: filter })(Class.prototype, 'of');
    Field({ type: 'boolean' })(Class.prototype, flag);
  }
  Field({ type: 'string' })(Match.prototype, 'field');
  return filter();
}

function treeOf(levels, width) {
  const matches = Array.from({ length: width }, (_, index) => ({ field: `field${index}` }));
  return { of: levels > 1 ? [...matches, treeOf(levels - 1, width)] : matches, any: true };
}

async function projectTree() {
  console.log('\nProjecting a recursive union without a tag, against 600 values in 3 levels');
  const trees = { base: treeOf(3, 200), deep: treeOf(30, 20), large: treeOf(30, 200) };
  for (const [name, filter] of Object.entries({
    classes: filterOf(),
    'and free-form': filterOf(view({ type: 'object' })),
  })) {
    for (const tree of Object.values(trees)) assert.deepStrictEqual(filter.project(tree), tree);
    const timers = Object.entries(trees).map(([size, tree]) => [size, timer(filter.project, [tree])]);
    const { base, deep, large } = await interleave(Object.fromEntries(timers));
    console.log(
      `  ${name.padEnd(16)}ten times as deep ${ratio(deep, base)}, and ten times as large too ${ratio(large, base)}`,
    );
  }
}

export const suites = {
  query,
  project,
  articles,
  'project-uniform': uniformEntities,
  'articles-uniform': uniformArticles,
  'project-tree': projectTree,
};
