// The exact shape of each group. Without this file every field of a named group would be optional.
import type { Photo } from './models/photo.js';
import type { User } from './models/user.js';

declare module 'demarc' {
  interface Models {
    User: {
      class: User;
      groups: {
        query: { id?: string; email?: string; dateOfBirth?: string };
        auth: { email: string; password: string };
        create: { email: string; password: string; dateOfBirth: string };
        edit: { email?: string; password?: string; dateOfBirth?: string };
        public: { id: string; email: string; dateOfBirth: string };
      };
    };
    Photo: {
      class: Photo;
      groups: {
        create: { ownerId: string; title: string; image: File };
        public: { id: string; ownerId: string; title: string; mediaType: string };
      };
    };
  }
}
