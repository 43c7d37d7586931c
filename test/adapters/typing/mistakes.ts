// The test compares what the compiler says of these.
import { Field } from 'demarc';
import { route } from 'demarc/express';

class Post {
  @Field({ type: 'array', items: { type: 'string' } }) tags!: string[];
}

route({ responses: { 200: Post } }, () => ({ tagz: 42 }));
route({ responses: { 200: Post } }, async () => ({ tags: 42 }));
route({ body: Post }, ({ body }) => body.tagz);
route({ body: Post, respones: {} }, () => {});
