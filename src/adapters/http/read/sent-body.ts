// Parsers keep no bytes, so afterwards a garbled character looks like a U+FFFD that the client meant to send.
// This looks at a body on its way to the app's parser, without reading from the stream or holding it up.

import { isAscii, isUtf8 } from 'node:buffer';
import type { Readable } from 'node:stream';
import type { BodyKind } from './media-type.js';

/** Copies of demarc in one process share a watcher. */
const SENT = Symbol.for('demarc.sent');
type Watched = object & { [SENT]?: SentBody };

/** Chunks of one byte would otherwise take a hundred times the body's size. */
const CHUNKS_PER_BLOCK = 1024;

const NOTHING = Buffer.alloc(0);
/** U+FFFD as it is, and as a JSON part escapes it. */
const REPLACEMENTS = ['\uFFFD', '\\ufffd', '\\uFFFD'].map((text) => Buffer.from(text));
/** The most bytes of one of those that can lie on either side of a chunk's end. */
const SEAM = 5;

/** What the bytes of a body showed. */
export class SentBody {
  /** In bytes, after any decompression. */
  length = 0;
  private ended = false;
  private invalid = false;
  private hasReplacement = false;
  /** The end of the last chunk, where a character or an escape goes on in the next. */
  private character: Buffer = NOTHING;
  private escape = '';
  private readonly blocks: Buffer[] = [];
  private readonly chunks: Buffer[] = [];

  /** The first `keeps` bytes are kept, for {@link text}. */
  constructor(
    private readonly kind: BodyKind,
    private readonly keeps = 0,
  ) {}

  /** Whether it ended without a byte. */
  get isEmpty(): boolean {
    return this.ended && this.length === 0;
  }

  /** Whether reading its text as UTF-8 can have lost characters. */
  get mayBeGarbled(): boolean {
    if (!this.ended) return false;
    // Files are not text. But where no U+FFFD was sent, each one in a field stands for lost bytes.
    if (this.kind === 'multipart') return !this.hasReplacement;
    return this.invalid || this.character.length > 0;
  }

  /** The whole text, if it was kept. */
  get text(): string | undefined {
    if (!this.ended || this.length > this.keeps) return undefined;
    return new TextDecoder().decode(Buffer.concat([...this.blocks, ...this.chunks]));
  }

  add(chunk: Buffer): void {
    this.length += chunk.length;
    if (this.length <= this.keeps) this.keep(chunk);
    if (this.kind === 'multipart') this.findReplacement(chunk);
    else if (!this.invalid) this.check(this.kind === 'form' ? this.unescaped(chunk) : chunk);
  }

  end(): void {
    this.ended = true;
  }

  private keep(chunk: Buffer): void {
    if (this.chunks.push(chunk) === CHUNKS_PER_BLOCK) this.blocks.push(Buffer.concat(this.chunks.splice(0)));
  }

  private check(chunk: Buffer): void {
    const bytes = this.character.length === 0 ? chunk : Buffer.concat([this.character, chunk]);
    if (bytes === chunk && isUtf8(bytes)) return;
    const whole = startOfCutCharacter(bytes);
    this.invalid = !isUtf8(bytes.subarray(0, whole));
    this.character = bytes.subarray(whole);
  }

  /** Only escapes of bytes beyond ASCII matter here. */
  private unescaped(chunk: Buffer): Buffer {
    if (this.escape === '' && isAscii(chunk) && !chunk.includes('%')) return chunk;
    const text = this.escape + chunk.toString('latin1');
    this.escape = /%[89a-f]?$/i.exec(text.slice(-2))?.[0] ?? '';
    const whole = text.slice(0, text.length - this.escape.length);
    const byteOf = (_: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));
    return Buffer.from(whole.replace(/%([89a-f][\da-f])/gi, byteOf), 'latin1');
  }

  private findReplacement(chunk: Buffer): void {
    const seam = Buffer.concat([this.character, chunk.subarray(0, SEAM)]);
    this.hasReplacement ||= REPLACEMENTS.some((bytes) => seam.includes(bytes) || chunk.includes(bytes));
    this.character = (chunk.length < SEAM ? seam : chunk).subarray(-SEAM);
  }
}

/** Where the last character starts if it lacks bytes, and otherwise the length. */
function startOfCutCharacter(bytes: Buffer): number {
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte < 0x80) break;
    // The leading ones of a character's first byte count its bytes.
    if (byte >= 0xc0) return Math.clz32(~byte << 24) > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/** Shows `sent` whatever the app reads from `stream`. A listener would start the stream before the parser is there. */
export function watchBody(request: Watched, stream: Readable, sent: SentBody): void {
  const { emit, setEncoding } = stream;
  let isTapped = false;
  request[SENT] = sent;
  stream.emit = function (this: Readable, ...args: [string | symbol, ...unknown[]]): boolean {
    const [event, chunk] = args;
    if (event === 'end') sent.end();
    else if (event === 'data' && !isTapped) add(sent, chunk);
    return Reflect.apply(emit, this, args);
  };
  // Earlier releases of Fastify 5 have the stream decode its text, so its events no longer show the bytes.
  stream.setEncoding = function (encoding) {
    if (!isTapped) tap(this, sent);
    isTapped = true;
    setEncoding.call(this, encoding);
    return this;
  };
}

/** Shows `sent` what a stream holds, and from now on what goes into it. */
function tap(stream: Readable & { readableBuffer?: Iterable<unknown> }, sent: SentBody): void {
  const { push } = stream;
  for (const chunk of stream.readableBuffer ?? []) add(sent, chunk);
  stream.push = function (chunk: unknown, encoding) {
    add(sent, chunk);
    return push.call(this, chunk, encoding);
  };
}

function add(sent: SentBody, chunk: unknown): void {
  if (Buffer.isBuffer(chunk)) sent.add(chunk);
  else if (typeof chunk === 'string') sent.add(Buffer.from(chunk));
}

/** What is known of a request's bytes, if they were watched. */
export function sentBodyOf(request: Watched): SentBody | undefined {
  return request[SENT];
}
