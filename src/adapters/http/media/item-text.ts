import { isObject } from '../../../core/faces/basics.js';
import { DemarcError } from '../../../core/index.js';
import { ERROR_EVENT, UNNAMED_EVENT } from '../../../openapi/item-stream.js';
import type { Exchange } from '../exchange.js';
import { projectionFor } from '../respond/project-for.js';
import type { StreamPlan } from '../respond/response-filter.js';

/** A comment, which clients ignore. */
export const HEARTBEAT = ':\n\n';

/** The text of one item, projected. It is a promise only if the item held one. Throws if nothing can safely leave. */
export type ItemWriter = (item: unknown) => string | Promise<string>;

/** As {@link ItemWriter}, for the data of one kind of event. `head` is the lines above the data. */
type DataWriter = (data: unknown, head: string) => string | Promise<string>;

export function itemWriterOf(exchange: Exchange, { format, filters, isNamed }: StreamPlan): ItemWriter {
  const [before, after] = format === 'events' ? ['data: ', '\n\n'] : ['', '\n'];
  // JSON text has no line break, so data cannot start another event. An absent item has no text at all.
  const textOf = (projected: unknown, head: string): string =>
    projected === undefined ? '' : head + before + JSON.stringify(projected) + after;

  const writers = new Map<unknown, DataWriter>();
  for (const [name, { view, projector }] of filters) {
    if (!view || !projector) continue;
    const subject = isNamed ? `the event "${name}"` : 'an item of the stream';
    const project = projectionFor(exchange, view, projector, subject, true);
    writers.set(name, (data, head) => {
      const projected = project(data);
      return projected instanceof Promise
        ? projected.then((body) => textOf(body, head))
        : textOf(projected, head);
    });
  }

  const writeUnnamed = isNamed ? undefined : writers.get(UNNAMED_EVENT);
  if (writeUnnamed !== undefined) return (item) => writeUnnamed(item, '');
  return (item) => {
    const write = isObject(item) && writers.get(item.event);
    if (write) return write(item.data, `event: ${String(item.event)}\n${idLineOf(item.id)}`);
    throw new DemarcError(
      'DEMARC_BAD_RESPONSE',
      `The handler yielded no declared event. Yield { event, data }, with one of these names: ${[...filters.keys()].join(', ')}.`,
    );
  };
}

function idLineOf(id: unknown): string {
  if (id === undefined || id === null) return '';
  // The format has no escapes. A line break would end the field, and a client ignores an id with a NUL.
  return `id: ${String(id).replace(/[\r\n\0]/g, encodeURIComponent)}\n`;
}

/** The last event of a stream that fails. */
export function errorEventOf(json: string): string {
  return `event: ${ERROR_EVENT}\ndata: ${json}\n\n`;
}
