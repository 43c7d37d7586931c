// The exact shape of each group. Without this file every field of a named group would be optional.
import type { Shape } from 'demarc';
import type { Photo } from './models/photo.js';
import type { Tag } from './models/tag.js';
import type { User } from './models/user.js';

declare module 'demarc' {
  interface Models {
    User: {
      class: User;
      groups: {
        query: { id?: string; email?: string; dateOfBirth?: string };
        auth: { email: string; password: string };
        create: { email: string; password: string; dateOfBirth: string; country?: string | null };
        edit: { email?: string; password?: string; dateOfBirth?: string; country?: string | null };
        public: { id: string; email: string; dateOfBirth: string; country?: string | null };
      };
    };
    Photo: {
      class: Photo;
      groups: {
        create: { ownerId: string; title: string; image: File };
        edit: { ownerId?: string; title?: string };
        public: {
          id: string;
          ownerId: string;
          title: string;
          mediaType: string;
          uploadedAt: Date;
          tags: Shape<Tag, 'public'>[];
        };
      };
    };
    Tag: {
      class: Tag;
      groups: { create: { name: string }; public: { name: string } };
    };
  }
}
