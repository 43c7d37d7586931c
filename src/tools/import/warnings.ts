import { groupBy } from '../../core/faces/basics.js';
import { visible } from '../cli/quoting.js';
import { located, type Place } from './place.js';

/** Where the output says something other than the source. What varies in a message stands in double quotes. */
export interface Warning {
  readonly place: Place;
  readonly message: string;
}

const QUOTED = /"[^"]*"/g;
const MOST_NAMES = 5;

/** One line for each kind of warning: the first of them, and how many more there are. */
export function summaryOf(warnings: readonly Warning[]): string[] {
  const kinds = groupBy(warnings, ({ message }) => message.replace(QUOTED, ''));
  return [...kinds.values()].flatMap(([first, ...others]) => {
    if (!first) return [];
    const line = located(first.place, first.message);
    if (others.length === 0) return line;
    const names = [...new Set(others.flatMap(({ message }) => message.match(QUOTED) ?? []))].filter(
      (name) => !first.message.includes(name),
    );
    const list = [...names.slice(0, MOST_NAMES), ...(names.length > MOST_NAMES ? ['…'] : [])].join(', ');
    const places = `${others.length} more ${others.length === 1 ? 'place' : 'places'}`;
    return `${line} Likewise in ${places}${list && visible(`, with ${list}`)}.`;
  });
}
