import { FieldApi, FormApi } from '@tanstack/form-core';
import { expect } from 'chai';
import { Field, view } from 'demarc';

class Login {
  @Field({ type: 'string', format: 'email' }) email!: string;
  @Field({ type: 'string', minLength: 8 }) password!: string;
}

describe('a view as the validator of a TanStack form', () => {
  it('puts each issue on its field, and lets a mended form through', async () => {
    const submitted: unknown[] = [];
    const form = new FormApi({
      defaultValues: { email: 'ada@example.com', password: 'short' },
      validators: { onChange: view(Login) },
      onSubmit: ({ value }) => submitted.push(value),
    });
    const password = new FieldApi({ form, name: 'password' });
    password.mount();

    await form.handleSubmit();
    expect(password.state.meta.errors.map((issue) => issue?.message)).to.deep.equal([
      'password must have at least 8 characters',
    ]);
    expect(submitted).to.deep.equal([]);

    password.handleChange('correct horse');
    await form.handleSubmit();
    expect(submitted).to.deep.equal([{ email: 'ada@example.com', password: 'correct horse' }]);
  });
});
