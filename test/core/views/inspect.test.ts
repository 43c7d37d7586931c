import { expect } from 'chai';
import { choose, Field, view } from 'demarc';
import { layoutOf, nodeOf } from '../../../src/core/faces/schemas.js';

class User {
  @Field({ type: 'string' }) name!: string;
  @Field({ type: 'string' }, { name: 'e_mail' }) email!: string;
}
class Admin extends User {
  @Field({ type: 'string', minLength: 1 }) override name = '';
}

describe('what tools learn of a view', () => {
  it("is a choice's branches by name, and the class that has each of their fields", () => {
    const shown = choose({ public: view(User).pick('name'), staff: Admin }, () => 'public');
    const { choice, branches } = layoutOf(nodeOf(shown.array().writable())).array!.rest!.union!;
    const fields = branches.map(({ object }) =>
      object!.slots.map(({ field, property }) => `${field!.target!.name}.${property}`),
    );
    expect([choice!.names, fields]).to.eql([
      ['public', 'staff'],
      [['User.name'], ['Admin.name', 'Admin.email']],
    ]);
  });
});
