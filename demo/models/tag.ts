import { Column, Entity, Index, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { Field, type FieldSchema } from 'demarc';
import { Unique } from 'demarc/rules';
import { ToLowerCase, Trim } from 'demarc/sanitizers';
import type { Photo } from './photo.js';
import { stores } from './stores.js';

export const tagName = {
  type: 'string',
  pattern: '^[a-z0-9-]{1,30}$',
  example: 'sunset',
} as const satisfies FieldSchema;

@Entity('tags')
@Index('tags_photo_name_key', ['photoId', 'name'], { unique: true })
export class Tag {
  @PrimaryGeneratedColumn()
  id!: number;

  @ManyToOne('Photo', 'tags')
  photo!: Photo;

  @Column('uuid')
  photoId!: string;

  @Column('text')
  @Trim()
  @ToLowerCase()
  @Unique(stores.tags, { groups: ['create'], scope: ({ context }) => ({ photoId: context.params.photoId }) })
  @Field(tagName, { requiredIn: ['create', 'public'] })
  name!: string;
}
