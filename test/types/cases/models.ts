import type { Shape } from 'demarc';
import type Topic from './classes.js';
import type { Address, Admin, Everywhere, Left, Page, Right, Tag, User } from './classes.js';

declare module 'demarc' {
  interface Models {
    User: {
      class: User;
      groups: {
        id: { id: string };
        create: { email: string; password: string; born?: Date; home: Shape<Address, 'create'> };
        edit: { email?: string; password?: string };
        public: { id: string; email: string };
      };
    };
    Admin: {
      class: Admin;
      groups: { public: { id: string; email: string; level: number }; promote: { level: number } };
    };
    Address: {
      class: Address;
      groups: {
        create: { city: string; postCode: string; owner?: Shape<User, 'create'> };
        default: { city?: string };
      };
      names: { postCode: 'post_code' };
    };
    Everywhere: { class: Everywhere; groups: { [group: string]: { note: string } } };
    Page: { class: Page<unknown>; groups: { list: { items: unknown[]; total: number } } };
    Tag: { class: Tag; groups: { tag: { label: string } } };
    Topic: { class: Topic; groups: { topic: { label: string } } };
    Left: { class: Left; groups: { left: { side: string }; both: { side: string } } };
    Right: { class: Right; groups: { right: { side: string }; both: { side?: string } } };
  }
}

declare module './classes.js' {
  interface Tag {
    '~model:Tag'?: never;
  }
  export default interface Topic {
    '~model:Topic'?: never;
  }
}
