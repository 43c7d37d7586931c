import { defineKey, type Dictionary } from '../base/objects.js';

/** The methods and accessors of a class and its parents. A key of the instance would hide one. */
export function membersOf(prototype: object | undefined): Map<string, PropertyDescriptor> {
  if (!prototype || Object.getPrototypeOf(prototype) === null) return new Map();
  const { constructor, ...own } = Object.getOwnPropertyDescriptors(prototype);
  return new Map([...membersOf(Object.getPrototypeOf(prototype)), ...Object.entries(own)]);
}

/** A field with a setter is meant to be written. A method, or a getter alone, is not. */
export const isComputed = (member: PropertyDescriptor | undefined): boolean =>
  member !== undefined && (member.get ? !member.set : typeof member.value === 'function');

/** A field that has a setter. It is a plain key until the rules have seen it, as the setter may change or hide it. */
export interface Assignment {
  readonly object: Dictionary;
  readonly property: string;
}

export function assign({ object, property }: Assignment): void {
  const value = object[property];
  delete object[property];
  try {
    object[property] = value;
  } catch (error) {
    // No constructor has run, so what the setter writes to, such as a #private field, may not exist.
    if (!(error instanceof TypeError)) throw error;
    defineKey(object, property, value);
  }
}
