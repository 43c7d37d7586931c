import { essenceOf } from '../../../core/faces/basics.js';
import { DemarcError } from '../../../core/index.js';
import type { Exchange } from '../exchange.js';
import { reportOnce } from '../report.js';
import type { Rejection } from './rejection.js';

/** Tells the developer what to add, if a 415 is for a type that the route itself declares. */
export function reportMissingParser(exchange: Exchange, { issues }: Rejection): void {
  if (issues[0]?.issue.variant !== 'contentType.unread') return;
  const essence = essenceOf(exchange.request.headers['content-type'] ?? '');
  const reason = `nothing parses its body of ${essence}, so the response was a 415. Add ${exchange.framework.parserFor(essence)} ahead of the route.`;
  reportOnce(exchange, reason, (route) => new DemarcError('DEMARC_NO_PARSER', `${route}: ${reason}`));
}
