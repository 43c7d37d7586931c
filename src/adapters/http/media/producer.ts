import { Readable } from 'node:stream';
import { isObject } from '../../../core/faces/basics.js';

/** What a handler returned, as a source of items or of chunks. */
export interface Producer {
  /** The first call starts it. */
  next(): IteratorResult<unknown> | Promise<IteratorResult<unknown>>;
  /** Ends it early, or before it has started. A generator that is waiting ends at its next `yield`. */
  close(): Promise<unknown>;
}

type AnyIterator = Iterator<unknown> | AsyncIterator<unknown>;
type Source = Partial<AsyncIterable<unknown> & Iterable<unknown> & AsyncIterator<unknown>>;

/** Undefined for a value that cannot be iterated. */
export function producerOf(value: unknown): Producer | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (value instanceof ReadableStream) {
    const reader = value.getReader();
    return { next: () => reader.read() as Promise<IteratorResult<unknown>>, close: () => reader.cancel() }; // The same shape.
  }
  const stream = streamOf(value);
  const source: Source = stream ?? value;
  const start: (() => AnyIterator) | undefined = source[Symbol.asyncIterator] ?? source[Symbol.iterator];
  if (typeof start !== 'function') return undefined;
  // A stream is at work before anyone reads it, and its failure would end the process.
  stream?.on('error', () => undefined);
  let iterator: AnyIterator | undefined;
  return {
    next: () => (iterator ??= start.call(source)).next(),
    // A stream's iterator would wait for the read that is under way.
    close: async () => (stream ? stream.destroy() : (iterator ?? source).return?.()),
  };
}

/** Streams from other packages are no instances of Node's class, and the older ones cannot be iterated. */
function streamOf(value: object): Readable | undefined {
  if (!isObject(value) || typeof value.pipe !== 'function' || typeof value.on !== 'function')
    return undefined;
  const stream = value as object as Readable; // It has a stream's methods.
  return Symbol.asyncIterator in value ? stream : new Readable({ objectMode: true }).wrap(stream);
}
