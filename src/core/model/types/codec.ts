/** What `codec` returns: a schema whose values are `W` on the wire and `T` in the handler. */
export interface Codec<T = unknown, W = unknown> {
  readonly $codec: {
    readonly schema: unknown;
    decode(value: never): T;
    encode(value: never): unknown;
    /** For the compiler alone. */
    readonly wire?: W;
  };
}

/**
 * A `T` that a codec makes from a `W`. Any `T` is one, and it is a `T`. As the type of a property, it lets `Shape`
 * and `Wire` follow the codec without the file that `demarc types` writes.
 */
export type Decoded<T, W = string> = T extends null | undefined ? T : T & CodecMark<T, W>;

export interface CodecMark<T, W> {
  readonly '~codec'?: { data: T; wire: W };
}

/** The `data` and `wire` types of a {@link Decoded}, and `never` for any other type. */
export type MarkOf<T> = '~codec' extends keyof T
  ? string extends keyof T
    ? T extends Record<string, unknown> & CodecMark<infer Data, infer W>
      ? unknown extends W
        ? never
        : { data: Data; wire: W }
      : never
    : NonNullable<T['~codec' & keyof T]>
  : never;
