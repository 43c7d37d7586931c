import { errors, jwtVerify, SignJWT } from 'jose';
import type { DataSource, Repository } from 'typeorm';
import { User } from '../models/user.js';

/** Issues and checks JSON Web Tokens. */
export class Tokens {
  private readonly users: Repository<User>;
  private readonly key: Uint8Array;

  constructor(source: DataSource, secret: string) {
    this.users = source.getRepository(User);
    this.key = new TextEncoder().encode(secret);
  }

  issue({ id }: User): Promise<string> {
    return new SignJWT()
      .setProtectedHeader({ alg: 'HS256' })
      .setSubject(id)
      .setExpirationTime('1h')
      .sign(this.key);
  }

  /** The row is read each time, so that a change of role counts at once. */
  async userOf(token: string): Promise<User | null> {
    try {
      const { payload } = await jwtVerify(token, this.key, {
        algorithms: ['HS256'],
        requiredClaims: ['sub'],
      });
      return await this.users.findOneBy({ id: payload.sub });
    } catch (error) {
      // A bad token is a 401. A database that is down is not.
      if (error instanceof errors.JOSEError) return null;
      throw error;
    }
  }
}
