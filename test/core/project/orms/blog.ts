import { Field } from 'demarc';

/** The views that each ORM's entities go through. */
export class Author {
  @Field({ type: ['integer', 'string'] }) id!: number | string;
  @Field({ type: 'string' }) name!: string;
  /** A getter or a virtual in every ORM. */
  @Field({ type: 'string' }) initial!: string;
  @Field({ type: 'string' }, { requiredIn: ['admin'] }) password!: string;
}

export class Post {
  @Field({ type: 'string' }) title!: string;
  @Field({ type: 'number' }) price!: number;
  @Field({ type: 'integer' }) reads!: number;
  @Field({ type: 'string', format: 'date' }) day!: string;
  @Field({ type: 'string', format: 'byte' }) cover!: string;
}

export class SignedPost extends Post {
  @Field(() => Author) author!: Author;
}

export class Writer extends Author {
  @Field({ type: 'array', items: () => Post }) posts!: Post[];
}

export const ada = { name: 'Ada', password: 'S3CRET' };
export const notes = {
  title: 'Notes',
  price: '10.50',
  reads: '42',
  day: '2024-03-10',
  cover: Buffer.from('hi'),
};

export const sentAda = { id: 1, name: 'Ada', initial: 'A' };
export const sentNotes = { title: 'Notes', price: 10.5, reads: 42, day: '2024-03-10', cover: 'aGk=' };
