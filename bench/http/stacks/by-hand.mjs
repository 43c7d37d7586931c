import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { signUp } from '../../shapes.mjs';

export const isSignUp = addFormats(new Ajv()).compile(signUp);

export function publicUser({ id, name, email, age, active, createdAt, address }) {
  const { street, city, zip, country } = address;
  return { id, name, email, age, active, createdAt, address: { street, city, zip, country } };
}
