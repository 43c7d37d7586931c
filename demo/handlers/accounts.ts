import type { DataSource, Repository } from 'typeorm';
import type { Shape } from 'demarc';
import { asConflict } from '../database/conflicts.js';
import { User } from '../models/user.js';
import { HttpError } from '../problems.js';
import { hashPassword, verifyPassword } from './passwords.js';

/** These return whole rows. Each route's `responses` keeps the hash from leaving. */
export class Accounts {
  private readonly users: Repository<User>;

  constructor(source: DataSource) {
    this.users = source.getRepository(User);
  }

  async signUp({ password, ...profile }: Shape<User, 'create'>): Promise<User> {
    const user = this.users.create({ country: null, ...profile, passwordHash: await hashPassword(password) });
    await this.users.insert(user).catch(asConflict);
    return user;
  }

  async logIn({ email, password }: Shape<User, 'auth'>): Promise<User> {
    const user = await this.users.findOneBy({ email });
    const verified = await verifyPassword(password, user?.passwordHash);
    if (!user || !verified) throw new HttpError(401, 'The email or the password is wrong.');
    return user;
  }

  search(where: Shape<User, 'query'>): Promise<User[]> {
    return this.users.find({ where, order: { email: 'ASC' }, take: 100 });
  }

  async edit(id: string, { password, ...profile }: Shape<User, 'edit'>): Promise<User> {
    const changes = password ? { ...profile, passwordHash: await hashPassword(password) } : profile;
    if (Object.keys(changes).length > 0) await this.users.update({ id }, changes).catch(asConflict);
    return this.users.findOneByOrFail({ id });
  }
}
