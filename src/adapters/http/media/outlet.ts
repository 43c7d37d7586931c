import { Readable } from 'node:stream';

/** How much text is gathered before the producer has to wait. */
const BATCH = 16_384;

/** The text of a stream on its way to the response. What is added in one go leaves as one chunk, and nothing lingers. */
export class Outlet extends Readable {
  #text = '';
  #isWanted = false;
  #isDue = false;
  #onRoom: (() => void) | undefined;
  #onEmpty: (() => void) | undefined;

  constructor() {
    // With no buffer of its own, it is asked for more only when the response has taken all that came before.
    super({ highWaterMark: 0 });
  }

  get isEmpty(): boolean {
    return this.#text === '';
  }

  /** False if the producer must now wait for {@link room}. */
  add(text: string): boolean {
    this.#text += text;
    this.#flushSoon();
    return this.#text.length < BATCH;
  }

  /** Settles when the text has been taken, or never will be. */
  room(): Promise<void> {
    return new Promise((resolve) => (this.#onRoom = resolve));
  }

  /** Calls `last` once all the text has been taken. */
  whenEmpty(last: () => void): void {
    this.#onEmpty = last;
    this.#flushSoon();
  }

  override _read(): void {
    this.#isWanted = true;
    this.#flushSoon();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#wake();
    done(error);
  }

  /** A tick comes after the promises that are ready, so after all that the producer can yield without waiting. */
  #flushSoon(): void {
    if (this.#isDue || !this.#isWanted) return;
    this.#isDue = true;
    process.nextTick(() => this.#flush());
  }

  #flush(): void {
    this.#isDue = false;
    if (this.destroyed) return;
    const text = this.#text;
    if (text !== '') {
      this.#text = '';
      this.#isWanted = false;
      this.push(text);
      return this.#wake();
    }
    const last = this.#onEmpty;
    this.#onEmpty = undefined;
    last?.();
  }

  /** By way of the event loop, or a quick producer with a quick client would keep every other request waiting. */
  #wake(): void {
    if (this.#onRoom !== undefined) setImmediate(this.#onRoom);
    this.#onRoom = undefined;
  }
}
