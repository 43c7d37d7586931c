import { connect } from 'node:net';

const CONNECTIONS = 16;

export function requestOf(value, { path = '/', token } = {}) {
  const body = JSON.stringify(value);
  const head = [
    `POST ${path} HTTP/1.1`,
    'Host: localhost',
    ...(token ? [`Authorization: Bearer ${token}`] : []),
    'Content-Type: application/json',
    `Content-Length: ${Buffer.byteLength(body)}`,
  ];
  return Buffer.from(`${head.join('\r\n')}\r\n\r\n${body}`);
}

/** Sends each request once to a loopback port, over kept-alive connections. Fails on any status but the expected one. */
export function send(port, requests, status = 200) {
  const queue = requests.values();
  const drive = () =>
    new Promise((resolve, reject) => {
      const socket = connect({ port, host: '127.0.0.1', noDelay: true, timeout: 20_000 });
      const next = () => {
        const { value, done } = queue.next();
        if (done) socket.end(resolve);
        else socket.write(value);
      };
      socket.on('connect', next).on('error', reject);
      socket.on('timeout', () => socket.destroy(new Error('The server does not answer.')));
      socket.on('data', (chunk) => {
        const start = chunk.toString('latin1', 0, 12);
        if (start.startsWith('HTTP/') && start !== `HTTP/1.1 ${status}`)
          socket.destroy(new Error(`Unexpected ${start}`));
        // Every answer is one small JSON object.
        else if (chunk.at(-1) === 0x7d) next();
      });
    });
  return Promise.all(Array.from({ length: Math.min(CONNECTIONS, requests.length) }, drive));
}
