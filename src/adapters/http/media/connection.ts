import type { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';

/** Breaks a response off after what has been written, so that the client cannot take it for whole. */
export function breakOff(message: IncomingMessage, raw: ServerResponse): void {
  // Under HTTP/2 the socket serves other requests too, and only a stream that is reset with an error looks broken.
  if (!hasOwnSocket(message))
    return void raw.write('', () => raw.destroy(new Error('The response was cut off.')));
  // HTTP/1.0 ends every response by closing, so a line that never ends is the only sign.
  if (message.httpVersion === '1.0') raw.write('{');
  message.socket.destroySoon();
}

/** Closes the connection after a response, where a server that is closing would wait for it to time out. */
export function closeAfter(message: IncomingMessage, raw: ServerResponse): void {
  if (hasOwnSocket(message)) raw.once('finish', () => message.socket.destroySoon());
}

function hasOwnSocket({ httpVersionMajor, socket }: IncomingMessage): boolean {
  return httpVersionMajor < 2 && socket instanceof Socket;
}
