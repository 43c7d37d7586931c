import type { Exchange } from '../exchange.js';
import type { HttpRequest } from '../framework.js';
import type { Offer, Write } from '../media/offer.js';
import { withhold } from '../problem/send-problem.js';
import { declaredFor, type Declared } from './declared.js';
import { mismatch, projectFor } from './project-for.js';

/** Sends a projected body, or for undefined none. `contentType` is the declared JSON type, if it is not the usual one. */
export type Deliver = (body: unknown, contentType: string | undefined) => void;

/**
 * Passes a value through the view of its status, and on to `deliver`. False if no view applies.
 * It does not throw: from an async handler on Express 4, that would end the process.
 */
export function sendFiltered(
  request: HttpRequest,
  status: number,
  value: unknown,
  deliver: Deliver,
): boolean {
  const declared = declaredFor(request);
  const filter = declared?.responses?.filterFor(status);
  if (declared === undefined || !filter || filter.view === undefined) return false;
  const { exchange, mayWait, prepared } = declared;
  declared.prepared = undefined;
  let projected: unknown;
  try {
    projected = prepared ? value : projectFor(exchange, filter, value, status, mayWait);
  } catch (error) {
    withhold(exchange, error);
    return true;
  }
  const write = filter.offer && negotiate(exchange, filter.offer);
  if (write !== undefined || projected instanceof Promise) {
    Promise.resolve(projected)
      .then(async (body) => {
        if (write === undefined || body === undefined) deliver(body, filter.contentType);
        else
          exchange.framework.sendAsIs(
            exchange.response,
            status,
            await write(prepared ? prepared.projected : body),
          );
      })
      .catch((error: unknown) => withhold(exchange, error));
  } else {
    deliver(projected, filter.contentType);
  }
  return true;
}

function negotiate({ framework, request, response }: Exchange, offer: Offer): Write | undefined {
  framework.vary(response, 'Accept');
  return offer.choose(request.headers.accept);
}

/**
 * What a string is that the handler sends without stating its type. Where JSON is declared, the text of an object or a
 * list is a value to filter, as a JSON column or a cache gives it. Other text is a mismatch, which may be withheld.
 */
export function classifyText(
  request: HttpRequest,
  status: number,
  text: string,
): 'value' | 'text' | 'withheld' {
  const declared = declaredFor(request);
  const filter = declared?.responses?.filterFor(status);
  if (declared === undefined || !filter?.promisesJson) return 'text';
  if (filter.projector?.takesText || isJsonStructure(text)) return 'value';
  return allows(declared, status, 'it is text, where JSON is declared') ? 'text' : 'withheld';
}

/** Reports a mismatch, or under `checkResponses` sends a 500 and returns false. */
export function allows({ exchange }: Declared, status: number, reason: string): boolean {
  try {
    mismatch(exchange, status, reason);
    return true;
  } catch (error) {
    withhold(exchange, error);
    return false;
  }
}

function isJsonStructure(text: string): boolean {
  if (!/^\s*[[{]/.test(text)) return false;
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
