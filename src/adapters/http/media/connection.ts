import type { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';

/** How long a client that is still sending has to read its response. */
const LINGER = 1000;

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

/**
 * Leaves the rest of a request unread, and has its connection close in two steps (RFC 9112, section 9.6).
 * Closing at once over unread bytes resets it, and many a client then loses the response.
 */
export function leaveUnread(message: IncomingMessage): void {
  if (!hasOwnSocket(message)) return;
  const { socket } = message;
  // Node drains a request that nobody has begun to read.
  message.pause().read();
  // Node calls this after a response with `Connection: close`.
  socket.destroySoon = () => {
    socket.end();
    const timer = setTimeout(() => socket.destroy(), LINGER);
    socket.once('close', () => clearTimeout(timer));
  };
}

function hasOwnSocket({ httpVersionMajor, socket }: IncomingMessage): boolean {
  return httpVersionMajor < 2 && socket instanceof Socket;
}
