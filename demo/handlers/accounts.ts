import type { DataSource, Repository } from 'typeorm';
import type { Shape } from 'demarc';
import { asConflict } from '../database/conflicts.js';
import { User } from '../models/user.js';
import { WrongLogin } from '../problems.js';
import { hashPassword, verifyPassword } from './passwords.js';

/** These return whole rows. Each route's `responses` keeps the hash from leaving. */
export class Accounts {
  private readonly users: Repository<User>;

  constructor(source: DataSource) {
    this.users = source.getRepository(User);
  }

  async signUp({ password, ...profile }: Shape<User, 'create'>): Promise<User> {
    const user = this.users.create({
      country: null,
      ...profile,
      role: 'member',
      passwordHash: await hashPassword(password),
    });
    await this.users.insert(user).catch(asConflict);
    return user;
  }

  /** No route makes the first admin. */
  async setAdmin(email: string, password: string): Promise<void> {
    const passwordHash = await hashPassword(password);
    await this.users.upsert({ email, passwordHash, dateOfBirth: '1970-01-01', role: 'admin' }, ['email']);
  }

  async logIn({ email, password }: Shape<User, 'auth'>): Promise<User> {
    const user = await this.users.findOneBy({ email });
    const verified = await verifyPassword(password, user?.passwordHash);
    if (!user || !verified) throw new WrongLogin();
    return user;
  }

  search(where: Shape<User, 'query'>): Promise<User[]> {
    return this.users.find({ where, order: { email: 'ASC' }, take: 100 });
  }

  async edit(
    id: string,
    { password, ...profile }: Shape<User, 'edit'> & Partial<Pick<User, 'role'>>,
  ): Promise<User> {
    const changes = password ? { ...profile, passwordHash: await hashPassword(password) } : profile;
    if (Object.keys(changes).length > 0) await this.users.update({ id }, changes).catch(asConflict);
    return this.users.findOneByOrFail({ id });
  }
}
