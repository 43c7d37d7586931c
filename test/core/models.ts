import { Field } from 'demarc';

/** A class whose one required field, `value`, has this schema. */
export function holding(schema, options?): any {
  class Holder {}
  Field(schema, options)(Holder.prototype, 'value');
  return Holder;
}

/** A class with these fields, each optional unless `required` names it. */
export function modelWith(fields, required: string[] = []): any {
  class Subject {}
  for (const [name, schema] of Object.entries<any>(fields)) {
    Field(schema, required.includes(name) ? {} : { optionalIn: ['default'] })(Subject.prototype, name);
  }
  return Subject;
}

/** A result's issues as `pointer code` lines. */
export const issuesOf = (result) =>
  (result.issues ?? []).map(({ path, code }) => `/${path.join('/')} ${code}`);
