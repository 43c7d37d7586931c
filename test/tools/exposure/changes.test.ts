import { expect } from 'chai';
import { choose, Field, view } from 'demarc';
import type { RouteSpec } from 'demarc/http';
import { changesBetween, describeChanges } from '../../../src/tools/exposure/changes.js';
import { claimsOf } from '../../../src/tools/exposure/claims.js';
import { readReport, writeReport } from '../../../src/tools/exposure/report.js';
import { bearer, isAdmin, key, shown, User } from './models.js';

const reportOf = (spec: RouteSpec, method = 'GET', path = '/users') =>
  writeReport(claimsOf({ routes: [{ description: { ...spec, method, path }, app: {} }], unseen: [] }));
const changes = (before: RouteSpec, after: RouteSpec, method?: string) =>
  describeChanges(changesBetween(reportOf(before, method), reportOf(after, method))).split(/\n */);

const sends = (group: string) => ({ responses: { 200: view(User, group) } });
const nothing = { responses: { 200: null } };

describe('the changes between two exposure reports', () => {
  it('are one line for a field that becomes public', () => {
    expect(changes(sends('public'), sends('self'))).to.deep.equal([
      'Wider:',
      'User.email is now sent by GET /users, to anyone',
    ]);
  });

  it('tell of a field that a route already sends, where it now shows of others too', () => {
    class Profile extends User {
      @Field({ type: 'array' }, { requiredIn: ['self'] }) friends!: User[];
    }
    const withFriends = (group: string) => ({
      responses: { 200: view(Profile, 'self').with({ friends: view(Profile, group).array() }) },
    });
    expect(changes(withFriends('id'), withFriends('edit'))).to.deep.equal([
      'Wider:',
      'Profile.email is now sent by GET /users, to anyone, inside Profile.friends',
      'Narrower:',
      'Profile.id is no longer sent by GET /users, to anyone, inside Profile.friends',
    ]);
  });

  it('are one line for a field that the error format gains, however many routes there are', () => {
    const withFormat = (group: string) => {
      const app = { errorFormat: { body: view(User, group), map: () => ({}) } };
      const routes = ['/a', '/b'].map((path) => ({ description: { ...nothing, method: 'GET', path }, app }));
      return writeReport(claimsOf({ routes, unseen: [] }));
    };
    expect(describeChanges(changesBetween(withFormat('public'), withFormat('self')))).to.equal(
      'Wider:\n  User.email is now sent by errorFormat, to anyone',
    );
  });

  it('put widenings first', () => {
    expect(
      changes({ ...nothing, body: view(User, 'self') }, { ...nothing, body: view(User, 'admin') }, 'PUT'),
    ).to.deep.equal([
      'Wider:',
      'User.role is now accepted by PUT /users, from anyone',
      'Narrower:',
      'User.id is no longer accepted by PUT /users, from anyone',
      'User.password is no longer accepted by PUT /users, from anyone',
    ]);
  });

  it('tell of a field that leaves its branch, or enters one', () => {
    const chosen = { responses: { 200: shown } };
    expect(changes(chosen, sends('self'))).to.deep.equal([
      'Wider:',
      'User.email is now sent by GET /users, to anyone',
    ]);
    expect(changes(sends('self'), chosen)).to.deep.equal([
      'Narrower:',
      'User.email is now sent by GET /users, to anyone, only in the branch self',
    ]);
  });

  it('take a route that stops filtering for wider alone, and the reverse for narrower alone', () => {
    expect(changes(sends('self'), {})).to.deep.equal([
      'Wider:',
      'GET /users now sends unfiltered data to anyone',
    ]);
    expect(changes({}, sends('self'))).to.deep.equal([
      'Narrower:',
      'GET /users no longer sends unfiltered data to anyone',
    ]);
    expect(changes({ ...nothing, body: view(User, 'edit') }, nothing, 'POST')).to.deep.equal([
      'Wider:',
      'POST /users now accepts unchecked data from anyone',
    ]);
  });

  const WIDENINGS: [RouteSpec['auth'], RouteSpec['auth'], string][] = [
    [bearer, undefined, 'anyone'],
    [bearer, bearer.optional(), 'anyone (bearer.optional())'],
    [bearer, [bearer, key], 'bearer or key'],
    [bearer.scopes('a', 'b'), bearer.scopes('a'), 'bearer.scopes("a")'],
    [bearer.only(isAdmin), bearer, 'bearer'],
    [bearer.only(() => true).only(() => true), bearer.only(() => true), 'bearer.only(…)'],
  ];
  for (const [strict, loose, who] of WIDENINGS) {
    it(`know that ${who} is wider than what it replaces`, () => {
      const [before, after] = [strict, loose].map((auth) => reportOf({ auth, ...sends('id') })) as [
        string,
        string,
      ];
      expect(changesBetween(before, after)).to.deep.equal({
        wider: [`GET /users now takes requests from ${who}`, `User.id is now sent by GET /users, to ${who}`],
        narrower: [],
        other: [],
      });
      expect(changesBetween(after, before).wider).to.deep.equal([]);
      expect(changesBetween(after, before).narrower[0]).to.match(
        /^GET \/users now takes requests only from bearer/,
      );
    });
  }

  it('take another guard for both wider and narrower', () => {
    expect(changes({ auth: bearer, ...nothing }, { auth: key, ...nothing })).to.deep.equal([
      'Wider:',
      'GET /users now takes requests from key',
      'Narrower:',
      'GET /users no longer takes requests from bearer',
    ]);
  });

  it('tell of what changes no audience last', () => {
    expect(changes(nothing, { ...nothing, hidden: true })).to.deep.equal([
      'Other:',
      'GET /users now takes requests from anyone. It is hidden.',
    ]);
  });

  it('read back any name that an app can choose', () => {
    const odd = 'a`, to anyone\n## Routes <b>';
    const spec = {
      auth: [bearer.scopes('`)', 'or'), key],
      responses: { 200: choose({ [odd]: view(User, 'self'), '': view(User, 'admin') }, () => odd) },
    };
    const report = reportOf(spec, 'GET', `/${odd}`);
    expect(report.match(/^## /gm)).to.have.length(3);
    expect(writeReport(readReport(report))).to.equal(report);
  });
});
