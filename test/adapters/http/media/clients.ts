import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { createParser } from 'eventsource-parser';

/** A GET whose body has not been read. */
export async function open(url: string, headers = {}): Promise<IncomingMessage> {
  const [response] = await once(get(url, { headers, agent: false }), 'response');
  return response.setEncoding('utf8').on('error', () => undefined);
}

/** All the text that arrives, and whether the response came to its end. */
export async function drain(response: IncomingMessage): Promise<[string, 'whole' | 'broken']> {
  let text = '';
  response.on('data', (chunk) => (text += chunk));
  await new Promise((resolve) => response.on('close', resolve));
  return [text, response.complete ? 'whole' : 'broken'];
}

/** The events of a text, as an independent parser reads them. */
export function eventsIn(text: string): { event?: string; id?: string; data: any }[] {
  const found: ReturnType<typeof eventsIn> = [];
  createParser({
    onEvent: ({ event, id, data }) =>
      found.push({ ...(event && { event }), ...(id && { id }), data: data && JSON.parse(data) }),
  }).feed(text);
  return found;
}

/** Waits for something that is bound to happen. Mocha's timeout is the limit. */
export async function until(holds: () => unknown): Promise<void> {
  while (!holds()) await setTimeout(5, undefined, { ref: false });
}
