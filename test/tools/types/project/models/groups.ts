export enum Group {
  Create = 'create',
  Edit = 'edit',
}
export const PUBLIC = 'public';
export enum Role {
  Admin = 'admin',
  Member = 'member',
}
export type Email = string & { readonly brand: 'email' };
