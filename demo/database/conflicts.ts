import { QueryFailedError } from 'typeorm';
import { ValidationError } from 'demarc';

const FIELDS_BY_INDEX = new Map([
  ['users_email_key', ['email']],
  ['photos_owner_title_key', ['ownerId', 'title']],
  ['tags_photo_name_key', ['name']],
]);

/** Two racing requests can both pass `@Unique`. The index stops the second, which gets the rule's 409. */
export function asConflict(error: unknown): never {
  const violated = error instanceof QueryFailedError && error.driverError.code === '23505';
  const fields = violated ? FIELDS_BY_INDEX.get(error.driverError.constraint) : undefined;
  if (!fields) throw error;
  const path = fields.slice(-1);
  const message = `${path[0]} is already taken`;
  throw new ValidationError([{ path, code: 'unique', message, params: { fields } }], 409);
}
