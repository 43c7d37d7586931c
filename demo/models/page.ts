import { Field } from 'demarc';
import { ToLowerCase } from 'demarc/sanitizers';
import { tagName } from './tag.js';

export class Paging {
  @Field({ type: 'integer', minimum: 1, maximum: 10_000, default: 1 }, { optionalIn: ['default'] })
  page!: number;

  @Field({ type: 'integer', minimum: 1, maximum: 100, default: 20 }, { optionalIn: ['default'] })
  size!: number;
}

export class PhotoSearch extends Paging {
  @Field({ type: 'string', format: 'uuid' }, { optionalIn: ['default'] })
  ownerId?: string;

  @ToLowerCase()
  @Field(tagName, { optionalIn: ['default'] })
  tag?: string;
}

export class Page<T> {
  // A route that forgets to give the items a view then sends none.
  @Field({ type: 'array', items: false })
  items!: T[];

  @Field({ type: 'integer', description: 'The number of matches on all pages.' })
  total!: number;
}
