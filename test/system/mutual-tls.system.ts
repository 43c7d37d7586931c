import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { createServer, get } from 'node:https';
import type { AddressInfo } from 'node:net';
import { expect } from 'chai';
import { route } from 'demarc/express';
import { guard } from 'demarc/http';
import express from 'express';

/** A key and a self-signed certificate, in one PEM text. */
function identityOf(name: string): { key: string; cert: string } {
  const flags = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -keyout - -subj /CN=${name}`;
  const pem = execFileSync('openssl', flags.split(' '), { encoding: 'utf8', stdio: 'pipe' });
  return { key: pem, cert: pem };
}

describe('A mutualTLS guard', () => {
  it("gets only a certificate that the server's authority accepts", async () => {
    const [host, ada, forged] = [identityOf('localhost'), identityOf('ada'), identityOf('ada')];
    const auth = guard({ name: 'tls', scheme: { type: 'mutualTLS' }, verify: ({ subject }) => subject.CN });
    const app = express().get(
      '/',
      route({ auth }, ({ caller }) => ({ caller })),
    );
    const server = createServer({ ...host, ca: ada.cert, requestCert: true, rejectUnauthorized: false }, app);
    await once(server.listen(0, '127.0.0.1'), 'listening');

    async function ask(identity: object): Promise<unknown> {
      const { port } = server.address() as AddressInfo;
      const sent = get({
        host: '127.0.0.1',
        servername: 'localhost',
        port,
        ca: host.cert,
        agent: false,
        ...identity,
      });
      const [response] = (await once(sent, 'response')) as [IncomingMessage];
      const { caller, code } = JSON.parse((await response.toArray()).join(''));
      return caller ?? code;
    }
    try {
      expect([await ask(ada), await ask(forged), await ask({})]).to.eql([
        'ada',
        'unauthorized',
        'unauthorized',
      ]);
    } finally {
      server.close();
    }
  });
});
