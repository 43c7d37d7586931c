import { Field, file } from 'demarc';

export class Photo {
  @Field({ type: 'string', format: 'uuid' }, { requiredIn: ['public'] })
  id!: string;

  @Field({ type: 'string', format: 'uuid' }, { requiredIn: ['create', 'public'] })
  ownerId!: string;

  @Field({ type: 'string', minLength: 1, maxLength: 100 }, { requiredIn: ['create', 'public'] })
  title!: string;

  @Field(file({ maxBytes: 1_000_000, types: ['image/png', 'image/jpeg'] }), { requiredIn: ['create'] })
  image!: File;

  @Field({ type: 'string' }, { requiredIn: ['public'] })
  mediaType!: string;
}
