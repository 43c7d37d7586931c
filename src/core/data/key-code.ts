import { isInheritedName } from './objects.js';

// Keys enter generated code only here, and only as JSON strings. That code must have `readKey` and `writeKey` in scope.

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
