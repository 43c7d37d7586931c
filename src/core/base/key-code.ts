import { isInheritedName } from './objects.js';

// A key enters generated code only as a JSON string. Code from here must have `readKey` and `writeKey` in scope.

export function readCode(object: string, key: string): string {
  const literal = JSON.stringify(key);
  return isInheritedName(key) ? `readKey(${object}, ${literal})` : `${object}[${literal}]`;
}

export function writeCode(object: string, key: string, value: string): string {
  const literal = JSON.stringify(key);
  return key === '__proto__'
    ? `writeKey(${object}, ${literal}, ${value})`
    : `${object}[${literal}] = ${value}`;
}
