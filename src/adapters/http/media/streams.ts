import { checkOptionNames, isPlainObject } from '../../../core/faces/basics.js';
import { isView, toView } from '../../../core/faces/schemas.js';
import type { DataOf, View, ViewLike } from '../../../core/index.js';
import { ERROR_EVENT, ItemStream, UNNAMED_EVENT } from '../../../openapi/item-stream.js';
import { wholeFileOf } from '../../../openapi/whole-file.js';
import { badOption } from '../plan/bad-option.js';
import type { Projectable } from '../respond/projectable.js';

/** The last argument of {@link lines}. */
export interface LinesOptions {
  /** How many milliseconds the stream may go on once its server is closing. Default 1000. */
  grace?: number;
}

/** The last argument of {@link events}. */
export interface EventsOptions extends LinesOptions {
  /** Milliseconds between the comments that keep a quiet connection open, or `false` for none. Default 15,000. */
  heartbeat?: number | false;
}

/** What the handler of named events yields. */
type NamedEvent<Views> = {
  [Name in keyof Views & string]: {
    readonly event: Name;
    readonly data: Projectable<DataOf<Views[Name]>>;
    readonly id?: string | number | bigint | undefined;
  };
}[keyof Views & string];

const GRACE = 1000;
const HEARTBEAT = 15_000;
/** A longer timer would fire at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** A response of server-sent events. The handler yields the data of each, which is projected through `view`. */
export function events<V extends ViewLike>(
  view: V,
  options?: EventsOptions,
): ItemStream<Projectable<DataOf<V>>>;
/** A response of server-sent events, with a view for each name. The handler yields `{ event, data, id? }`. */
export function events<const Views extends Readonly<Record<string, ViewLike>>>(
  views: Views,
  options?: EventsOptions,
): ItemStream<NamedEvent<Views>>;
export function events(
  given: ViewLike | Readonly<Record<string, ViewLike>>,
  options: EventsOptions = {},
): ItemStream {
  checkOptionNames('events()', options, ['heartbeat', 'grace']);
  const { heartbeat = HEARTBEAT, grace = GRACE } = options;
  const isNamed = isPlainObject(given) && !isView(given);
  // `toView` checks that each is a view.
  const entries = (isNamed ? Object.entries(given) : [[UNNAMED_EVENT, given]]) as [string, ViewLike][];
  if (entries.length === 0)
    throw badOption('events() needs a view, or views by name: events({ added: Photo }).');
  return new ItemStream({
    format: 'events',
    views: new Map(entries.map(([name, view]) => [checkedName(name), itemViewOf('events()', view)])),
    isNamed,
    heartbeat: heartbeat === false ? undefined : checkedDelay('events(): heartbeat', heartbeat, 1),
    grace: checkedDelay('events(): grace', grace, 0),
  });
}

/** A response of JSON Lines. The handler yields the items, each of which is projected through `view`. */
export function lines<V extends ViewLike>(
  view: V,
  options: LinesOptions = {},
): ItemStream<Projectable<DataOf<V>>> {
  checkOptionNames('lines()', options, ['grace']);
  return new ItemStream({
    format: 'lines',
    views: new Map([[UNNAMED_EVENT, itemViewOf('lines()', view)]]),
    isNamed: false,
    heartbeat: undefined,
    grace: checkedDelay('lines(): grace', options.grace ?? GRACE, 0),
  });
}

function itemViewOf(where: string, given: ViewLike): View {
  const view = toView(given);
  if (wholeFileOf(view) === undefined) return view;
  throw badOption(`${where}: an item is JSON, so it cannot be a file. Declare the response as file().`);
}

function checkedName(name: string): string {
  if (name === ERROR_EVENT) {
    throw badOption(
      'events(): "error" is the event that ends a stream which fails. Throw a problem to send it.',
    );
  }
  if (/^[^\r\n]+$/.test(name)) return name;
  throw badOption(`events(): ${JSON.stringify(name)} cannot name an event. A name is one line of text.`);
}

function checkedDelay(what: string, delay: number, least: number): number {
  if (Number.isInteger(delay) && delay >= least && delay <= LONGEST_DELAY) return delay;
  throw badOption(`${what} must be a whole number of milliseconds, from ${least} to ${LONGEST_DELAY}.`);
}
