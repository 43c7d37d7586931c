import { randomUUID } from 'node:crypto';
import type { Shape } from 'demarc';
import type { User } from '../models/user.js';
import { HttpError } from '../problems.js';
import { hashPassword, verifyPassword } from './passwords.js';

type Row = Omit<User, 'password'>;

/** These return whole rows. Each route's `responses` keeps the hash from leaving. */
export class Accounts {
  private readonly rows: Row[] = [];

  async signUp({ password, ...profile }: Shape<User, 'create'>): Promise<Row> {
    const user = { ...profile, id: randomUUID(), passwordHash: await hashPassword(password) };
    this.rows.push(user);
    return user;
  }

  async logIn({ email, password }: Shape<User, 'auth'>): Promise<Row> {
    const user = this.rows.find((row) => row.email === email);
    const verified = await verifyPassword(password, user?.passwordHash);
    if (!user || !verified) throw new HttpError(401, 'The email or the password is wrong.');
    return user;
  }

  async search(where: Shape<User, 'query'>): Promise<Row[]> {
    const keys = ['id', 'email', 'dateOfBirth'] as const;
    return this.rows.filter((row) => keys.every((key) => (where[key] ?? row[key]) === row[key]));
  }

  async edit(id: string, { password, ...changes }: Shape<User, 'edit'>): Promise<Row> {
    const user = this.rows.find((row) => row.id === id);
    if (!user) throw new HttpError(404, 'There is no such user.');
    return Object.assign(user, changes, password && { passwordHash: await hashPassword(password) });
  }
}
