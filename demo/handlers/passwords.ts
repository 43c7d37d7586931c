import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';

const derive = promisify<string, Buffer, number, Buffer>(scrypt);
const KEY_BYTES = 64;

/** A salted scrypt hash, written `salt:key`. */
export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const key = await derive(password.normalize(), salt, KEY_BYTES);
  return `${salt.toString('hex')}:${key.toString('hex')}`;
}

/** Takes as long without a hash as with one, so that a missing account looks like a wrong password. */
export async function verifyPassword(password: string, hash = ''): Promise<boolean> {
  const [salt = '', key] = hash.split(':');
  const given = await derive(password.normalize(), Buffer.from(salt, 'hex'), KEY_BYTES);
  return key !== undefined && timingSafeEqual(given, Buffer.from(key, 'hex'));
}
