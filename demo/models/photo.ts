import {
  Column,
  CreateDateColumn,
  Entity,
  ForeignKey,
  Index,
  OneToMany,
  PrimaryGeneratedColumn,
} from 'typeorm';
import { Field, file } from 'demarc';
import { Exists, Unique } from 'demarc/rules';
import { StripLow, Trim } from 'demarc/sanitizers';
import { stores } from './stores.js';
import { Tag } from './tag.js';
import { User } from './user.js';

export const IMAGE_TYPES = ['image/png', 'image/jpeg'];

const fields = ['ownerId', 'title'];

@Entity('photos')
@Index('photos_owner_title_key', fields, { unique: true })
@Unique(stores.photos, { fields, groups: ['create'] })
@Unique(stores.photos, {
  fields,
  groups: ['edit'],
  except: ({ context }) => ({ id: context.params.photoId }),
})
export class Photo {
  @PrimaryGeneratedColumn('uuid')
  @Field({ type: 'string', format: 'uuid' }, { requiredIn: ['public'] })
  id!: string;

  @Column('uuid')
  @ForeignKey(() => User)
  @Exists(stores.users, { column: 'id' })
  @Field({ type: 'string', format: 'uuid' }, { requiredIn: ['create', 'public'], optionalIn: ['edit'] })
  ownerId!: string;

  @Column('text')
  @StripLow()
  @Trim()
  @Field(
    { type: 'string', minLength: 1, maxLength: 100 },
    { requiredIn: ['create', 'public'], optionalIn: ['edit'] },
  )
  title!: string;

  @Field(file({ maxBytes: 1_000_000, types: IMAGE_TYPES }), { requiredIn: ['create'] })
  image!: File;

  @Column('bytea', { select: false })
  bytes!: Buffer;

  @Column('text')
  @Field({ type: 'string' }, { requiredIn: ['public'] })
  mediaType!: string;

  @CreateDateColumn({ type: 'timestamptz' })
  @Field(Date, { requiredIn: ['public'] })
  uploadedAt!: Date;

  @OneToMany(() => Tag, (tag) => tag.photo, { eager: true })
  @Field({ type: 'array', items: () => Tag }, { requiredIn: ['public'] })
  tags!: Tag[];
}

export class PhotoPath {
  @Exists(stores.photos, { column: 'id', status: 404 })
  @Field({ type: 'string', format: 'uuid' })
  photoId!: string;
}
