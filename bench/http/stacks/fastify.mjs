import { demarc, route } from 'demarc/fastify';
import Fastify from 'fastify';
import { serializerCompiler, validatorCompiler } from 'fastify-type-provider-zod';
import * as z from 'zod';
import { zodSchemaOf } from '../../libraries/peers.mjs';
import { entity, signUp } from '../../shapes.mjs';
import { announce } from '../cpu-time.mjs';
import { isSignUp, publicUser } from './by-hand.mjs';
import { callerOf, createUser, spec } from './work.mjs';

function signedIn(request, reply, done) {
  request.caller = callerOf(request);
  if (request.caller) done();
  else reply.code(401).send({});
}

function withSchemas(app, body, response) {
  const schema = { body, response: { 200: response } };
  app.decorateRequest('caller');
  app.post('/', { onRequest: signedIn, schema }, async ({ body, caller }) => createUser(body, caller));
}

const stacks = {
  async demarc(app) {
    await app.register(demarc);
    app.post(
      '/',
      route(spec, ({ body, caller }) => createUser(body, caller)),
    );
  },

  'type-provider-zod'(app) {
    app.setValidatorCompiler(validatorCompiler).setSerializerCompiler(serializerCompiler);
    // A strict object would refuse the row, where this one drops its secrets.
    withSchemas(app, zodSchemaOf(signUp), zodSchemaOf(entity, { object: z.object }));
  },

  "Fastify's own schemas": (app) => withSchemas(app, signUp, entity),

  'by hand'(app) {
    app.decorateRequest('caller');
    app.post('/', { onRequest: signedIn }, async ({ body, caller }, reply) =>
      isSignUp(body)
        ? publicUser(createUser(body, caller))
        : reply.code(400).send({ errors: isSignUp.errors }),
    );
  },
};

const [name] = process.argv.slice(2);
const app = Fastify();
await stacks[name](app);
await app.listen({ port: 0, host: '127.0.0.1' });
announce({ [name]: app.server.address().port });
