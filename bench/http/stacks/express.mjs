import { once } from 'node:events';
import { demarc, route } from 'demarc/express';
import express from 'express';
import { announce } from '../cpu-time.mjs';
import { isSignUp, publicUser } from './by-hand.mjs';
import { callerOf, createUser, spec } from './work.mjs';

const stacks = {
  demarc(app) {
    app.use(demarc());
    app.post(
      '/',
      route(spec, ({ body, caller }) => createUser(body, caller)),
    );
  },

  'by hand'(app) {
    const signedIn = (request, response, next) => {
      request.caller = callerOf(request);
      if (request.caller) next();
      else response.status(401).json({});
    };
    app.post('/', signedIn, ({ body, caller }, response) => {
      if (isSignUp(body)) response.json(publicUser(createUser(body, caller)));
      else response.status(400).json({ errors: isSignUp.errors });
    });
  },
};

const [name] = process.argv.slice(2);
const app = express().use(express.json());
stacks[name](app);
const server = app.listen(0, '127.0.0.1');
await once(server, 'listening');
announce({ [name]: server.address().port });
