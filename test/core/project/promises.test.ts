import assert from 'node:assert/strict';
import { expect } from 'chai';
import { union, view } from 'demarc';
import { modelWith } from '../models.js';
import { reporting, unhandledDuring } from './through.js';

const later = (value) => new Promise((resolve) => setTimeout(resolve, 1, value));
const failing = () => Promise.reject(new Error('the query failed'));

const Author = modelWith({ name: { type: 'string' } }, ['name']);
const Post = modelWith(
  {
    author: () => Author,
    editor: () => Author,
    readers: { type: 'array', items: () => Author },
    title: { type: 'string' },
  },
  ['author'],
);
const ada = { name: 'Ada', password: 'S3CRET' };

describe('a promise in a declared field', () => {
  it('is awaited at any depth and filtered, and the keys keep their order', async () => {
    const { projectAsync, reports } = reporting(view(Post).array());
    const post = {
      title: 'a',
      author: later({ ...ada, name: later('Ada') }),
      editor: later(undefined),
      readers: later([later(ada), ada]),
    };
    expect(JSON.stringify(await projectAsync([later(post)]))).to.equal(
      '[{"author":{"name":"Ada"},"readers":[{"name":"Ada"},{"name":"Ada"}],"title":"a"}]',
    );
    expect(reports).to.eql([]);
  });

  it('is the only reason for a result to be a promise', () => {
    const post = { author: ada, drafts: later([]) };
    expect(reporting(view(Post)).projectAsync(post)).to.eql({ author: { name: 'Ada' } });
  });

  it('has its mismatches reported, and what cannot be filtered refused', async () => {
    const { projectAsync, reports } = reporting(view(Post));
    expect(await projectAsync({ author: later(undefined), readers: later([{}]) })).to.eql({ readers: [{}] });
    expect(reports).to.eql(['/author is required, but missing', '/readers/*/name is required, but missing']);
    await assert.rejects(projectAsync({ author: later([ada]) }), /cannot filter \/author: it is a list/);
  });

  it('is read once and awaited before a branch is picked', async () => {
    let reads = 0;
    class Row {
      get author() {
        reads++;
        return later(ada);
      }
    }
    const Counted = modelWith({ author: { type: 'integer' } }, ['author']);
    expect(await reporting(union([Counted, Post])).projectAsync(new Row())).to.eql({
      author: { name: 'Ada' },
    });
    expect(reads).to.equal(1);
  });

  it('fails the projection when it rejects, and leaves no other unhandled', async () => {
    const { projectAsync } = reporting(view(Post));
    const post = () => ({
      author: failing(),
      editor: later(0).then(failing),
      readers: later(0).then(() => [failing()]),
    });
    expect(await unhandledDuring(() => assert.rejects(projectAsync(post()), /the query failed/))).to.eql([]);
  });

  it('is refused by project, and never left unhandled', async () => {
    const lazy = () => ({
      get author() {
        return failing();
      },
      readers: [failing(), failing()],
    });
    const broken = () => ({
      get author() {
        throw new Error('not loaded');
      },
      readers: [failing()],
    });
    const unhandled = await unhandledDuring(() => {
      expect(() => view(Post).project(lazy())).to.throw(/cannot filter \/author: it is a promise/);
      expect(() => union([Post, Author]).project(lazy())).to.throw(/DEMARC_CANNOT_PROJECT/);
      expect(() => view(Post).project(broken())).to.throw('not loaded');
      expect(view(Author).project({ toJSON: () => ({ ...ada, posts: failing() }) })).to.eql({ name: 'Ada' });
    });
    expect(unhandled).to.eql([]);
  });

  it('does not start a query builder that project refuses', () => {
    const then = () => expect.fail('the query ran');
    expect(() => view(Post).project({ author: { then } })).to.throw(/is a promise/);
  });

  it('ends with a coded error where lazy relations lead in a circle', async () => {
    const Person: any = modelWith({ friends: { type: 'array', items: () => Person } });
    const Either: any = modelWith({ next: { anyOf: [() => Either, () => Author] } });
    let queries = 0;
    const person = {
      get friends() {
        queries++;
        return Promise.resolve([person, person, person]);
      },
      get next() {
        return Promise.resolve(person);
      },
    };
    const limits = { maxAsyncCalls: 200 };
    await assert.rejects(reporting(view(Person), { limits }).projectAsync(person), /more than 200 promises/);
    await later(0);
    expect(queries).to.equal(201);
    await assert.rejects(reporting(view(Either)).projectAsync(person), /DEMARC_MAX_DEPTH.* 64 levels/);
  });
});
