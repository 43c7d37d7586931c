import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { transformSync } from 'esbuild';
import { choose, Field, Model, union, view } from 'demarc';
import { buildOpenApi } from 'demarc/openapi';
import { build, info, ref } from './documents.js';

class User {
  @Field({ type: 'string' }, { requiredIn: ['default', 'create'], optionalIn: ['edit'] }) email!: string;
  @Field({ type: 'string', minLength: 8 }, { requiredIn: ['create'] }) password!: string;
}

class Team {
  @Field(() => User) lead!: User;
}

const names = (document: any) => Object.keys(document.components.schemas);

describe('OpenAPI components', () => {
  it('has one for each class and group, and no others', () => {
    const email = { type: 'string' };
    const closed = { type: 'object', additionalProperties: false };
    expect(buildOpenApi({ info, models: [User] })).to.deep.equal({
      openapi: '3.1.0',
      info,
      paths: {},
      components: {
        schemas: {
          User: { ...closed, properties: { email }, required: ['email'] },
          UserCreate: {
            ...closed,
            properties: { email, password: { type: 'string', minLength: 8 } },
            required: ['email', 'password'],
          },
          UserEdit: { ...closed, properties: { email }, required: [] },
        },
      },
    });
  });

  it('follows nested classes and cycles by reference', () => {
    @Model({ $id: 'https://example.com/folder' })
    class Folder {
      @Field({ type: 'array', items: () => Folder }) children!: Folder[];
      @Field(() => Team) team!: Team;
    }
    const document = build({ models: [Folder] });
    expect(names(document)).to.deep.equal(['Folder', 'Team', 'User']);
    expect(document.components.schemas.Folder).to.deep.equal({
      type: 'object',
      properties: { children: { type: 'array', items: ref('Folder') }, team: ref('Team') },
      required: ['children', 'team'],
      additionalProperties: false,
    });
  });

  it('renames components and the references to them', () => {
    const document = build({ models: [Team], names: { User: 'Person' } });
    expect(names(document)).to.deep.equal(['Person', 'Team']);
    expect(document.components.schemas.Team.properties.lead).to.deep.equal(ref('Person'));
  });

  it('refuses aliases that collide, or that OpenAPI does not allow', () => {
    expect(() => build({ models: [Team], names: { User: 'Team' } })).to.throw(/NAME_CLASH.*Team and User/);
    expect(() => build({ models: [Team], names: { User: 'a/b' } })).to.throw(/BAD_OPTION: names\.User/);
  });

  it('points to @Model when two classes have one name', () => {
    @Model({ name: 'User' })
    class Other {
      @Field({ type: 'string' }) id!: string;
    }
    expect(() => build({ models: [User, Other] })).to.throw(/NAME_CLASH.*"User".*@Model\(\{ name/);
  });

  it('keeps the plain name for a pair under one policy, and adds a suffix only when there are two', () => {
    const open = view(Team, 'default', { unknown: 'allow' });
    expect(names(build({ models: [open] }))).to.deep.equal(['Team', 'User']);
    const both = build({ models: [open, Team] });
    expect(names(both)).to.deep.equal(['Team', 'TeamOpen', 'User', 'UserOpen']);
    expect(both.components.schemas.TeamOpen.properties.lead).to.deep.equal(ref('UserOpen'));
    expect(JSON.stringify(build({ models: [Team, open] }))).to.equal(JSON.stringify(both));
  });

  it('shares a component between PATCH and POST unless it has defaults', () => {
    class Note {
      @Field({ type: 'boolean', default: false }, { optionalIn: ['default'] }) pinned?: boolean;
    }
    const routes = (body: any) => ['POST', 'PATCH'].map((method) => ({ method, path: '/', body }));
    expect(names(build({ routes: routes(Team) }))).to.deep.equal(['Team', 'User', 'ValidationProblem']);
    const { Note: posted, NotePatch: patched } = build({ routes: routes(Note) }).components.schemas;
    expect([posted.properties.pinned, patched.properties.pinned]).to.deep.equal([
      { type: 'boolean', default: false },
      { type: 'boolean' },
    ]);
  });

  it('does not require of a request a field that has a default', () => {
    class Order {
      @Field({ type: 'integer', default: 1 }) count!: number;
    }
    expect(build({ models: [Order] }).components.schemas.Order.required).to.deep.equal([]);
    const patched = build({ routes: [{ method: 'PATCH', path: '/', body: Order }] });
    expect(patched.components.schemas.Order.required).to.deep.equal(['count']);
  });

  it('does not require of a response a field that is never written', () => {
    class Login {
      @Field({ type: 'string' }) name!: string;
      @Field({ type: 'string', writeOnly: true }) secret!: string;
    }
    const { schemas } = build({
      routes: [{ method: 'PUT', path: '/', body: Login, responses: { 200: Login } }],
    }).components;
    expect([schemas.Login.required, schemas.LoginOutput.required]).to.deep.equal([
      ['name', 'secret'],
      ['name'],
    ]);
  });

  it('names wrappers and unions, and maps a discriminator', () => {
    class Page {
      @Field({ type: 'array' }) items!: unknown[];
    }
    class Cat {
      @Field({ const: 'cat' }) kind!: 'cat';
    }
    class Dog {
      @Field({ const: 'dog' }) kind!: 'dog';
    }
    const pets = union([view(Cat), view(Dog)], { discriminator: 'kind' });
    const document = build({
      models: [view(Page).with({ items: view(User, 'edit').array() }), pets],
      names: { Dog: 'Hound' },
    });
    expect(names(document)).to.deep.equal(['Cat', 'CatOrDog', 'Hound', 'PageOfUserEdit', 'UserEdit']);
    expect(document.components.schemas.CatOrDog.discriminator).to.deep.equal({
      propertyName: 'kind',
      mapping: { cat: ref('Cat').$ref, dog: ref('Hound').$ref },
    });
  });

  describe('that hold a choice', () => {
    class Page {
      @Field({ type: 'array', items: false }) items!: unknown[];
    }
    const pageOf = (item) => view(Page).with({ items: item.array() });
    const shown = choose({ self: view(User, 'create'), public: User }, () => 'public');

    it('name it by its class and branches, so that nested choices keep names short', () => {
      const team = view(Team).with({ lead: shown });
      const shownTeam = choose({ member: team, guest: team.partial() }, () => 'guest');
      expect(names(build({ models: [pageOf(shownTeam), pageOf(shown.pick('email'))] }))).to.include.members([
        'TeamOfUserSelfOrPublic',
        'PageOfTeamMemberOrGuest',
        'PageOfUserSelfOrPublicOnlyEmail',
      ]);
    });

    it('name a choice between classes by those', () => {
      const either = choose({ one: User, many: Team }, () => 'one');
      expect(names(build({ models: [pageOf(either)] }))).to.deep.equal(['PageOfUserOrTeam', 'Team', 'User']);
    });

    it('keep apart two choices whose branches have the same names', () => {
      const other = choose({ self: view(User, 'edit'), public: User }, () => 'public');
      const { schemas } = build({ models: [pageOf(shown), pageOf(other)] }).components;
      const branches = ['PageOfUserSelfOrPublic', 'PageOfUserSelfOrPublic2'].map(
        (name) => schemas[name].properties.items.items.anyOf,
      );
      expect(branches).to.deep.equal([
        [ref('UserCreate'), ref('User')],
        [ref('UserEdit'), ref('User')],
      ]);
    });
  });

  it('makes one component of an enum with a title, whatever each use adds', () => {
    enum Role {
      Admin = 'admin',
      Guest = 'guest',
    }
    class Member {
      @Field({ enum: Role, title: 'Role' }) role!: Role;
      @Field({ enum: Role, title: 'Role', description: 'Before the change' }) former!: Role;
    }
    const document = build({ models: [Member] });
    expect(names(document)).to.deep.equal(['Member', 'Role']);
    expect(document.components.schemas.Role).to.deep.include({
      type: 'string',
      enum: ['admin', 'guest'],
      'x-enum-varnames': ['Admin', 'Guest'],
    });
    expect(document.components.schemas.Member.properties).to.deep.equal({
      role: ref('Role'),
      former: { ...ref('Role'), description: 'Before the change' },
    });
  });

  it('refuses two enums with one title', () => {
    class Shirt {
      @Field({ enum: ['s', 'm'], title: 'Size' }) size!: string;
      @Field({ enum: [38, 40], title: 'Size' }) collar!: number;
    }
    expect(() => build({ models: [Shirt] })).to.throw(/NAME_CLASH.*"Size".*another `title`/);
  });

  it('spells any name with the characters that OpenAPI allows', () => {
    @Model({ name: 'Order line/é' })
    class Line {
      @Field({ type: 'integer' }) count!: number;
    }
    expect(names(build({ models: [Line] }))).to.deep.equal(['OrderLine_ue9']);
  });

  it('spells 3.0 in its own way', () => {
    class Price {
      @Field({ type: 'number', exclusiveMinimum: 0, nullable: true }) amount!: number | null;
    }
    const license = { name: 'MIT', identifier: 'MIT' };
    const document = build({ models: [Price], version: '3.0', info: { ...info, license } });
    expect([document.openapi, document.info.license]).to.deep.equal(['3.0.3', { name: 'MIT' }]);
    expect(document.components.schemas.Price.properties.amount).to.deep.equal({
      type: 'number',
      nullable: true,
      minimum: 0,
      exclusiveMinimum: true,
    });
  });

  it('says what is wrong with its options', () => {
    expect(() => buildOpenApi({} as any)).to.throw(/BAD_OPTION.*needs info/);
    expect(() => build({ version: '2.0' as any })).to.throw(/BAD_OPTION.*'3.1' or '3.0'/);
  });

  // Every declared class is a fact of the whole process, so this runs in one of its own.
  it('takes every declared class by default, and says so if it cannot find one', () => {
    const source = `
      const { Field, Model } = require('demarc');
      const { buildOpenApi } = require('demarc/openapi');
      const print = () => console.log(Object.keys(buildOpenApi(${JSON.stringify({ info })}).components.schemas).join());
      @Model() class Tag { @Field({ type: 'string' }, { requiredIn: ['create', 'edit'] }) label; }
      print();
      class Bare { @Field({ type: 'string' }) nickname; }
      try { print(); } catch (error) { console.log(error.message); }`;
    const { code } = transformSync(source, { target: 'es2022' });
    const [found, refused] = execFileSync(process.execPath, ['--import=tsx', '-e', code], {
      encoding: 'utf8',
    }).split('\n');
    expect(found).to.equal('TagCreate,TagEdit');
    expect(refused).to.match(/BAD_OPTION.*\{ nickname \}.*@Model\(\)/);
  });
});
