import type { View } from '../core/index.js';

/** The event that a client hears when none is named. */
export const UNNAMED_EVENT = 'message';

/** The last event of a stream that fails. */
export const ERROR_EVENT = 'error';

/** What a stream is made of. */
export interface StreamTerms {
  readonly format: 'events' | 'lines';
  /** The items' views, by the name of their event. A stream of one view has it under `message`. */
  readonly views: ReadonlyMap<string, View>;
  /** Whether the handler yields `{ event, data }`, rather than the data. */
  readonly isNamed: boolean;
  /** Milliseconds between heartbeats, if there are any. */
  readonly heartbeat: number | undefined;
  /** Milliseconds for which it goes on once its server is closing. */
  readonly grace: number;
}

/** A response that is sent item by item. `events()` and `lines()` make one. `Item` is what its handler yields. */
export class ItemStream<out Item = unknown> {
  /** It exists only in types. */
  declare readonly '~item': Item;

  /** @internal */
  readonly terms: StreamTerms;

  /** @internal */
  constructor(terms: StreamTerms) {
    this.terms = terms;
  }
}

/** The media type of each format. */
export const STREAM_TYPES = { events: 'text/event-stream', lines: 'application/jsonl' } as const;
