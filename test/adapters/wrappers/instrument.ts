// Puts the real tracing tools and express-async-errors round every app of this process. Load it ahead of the tests.

import Module, { createRequire } from 'node:module';
import { FastifyOtelInstrumentation } from '@fastify/otel';
import { ExpressInstrumentation } from '@opentelemetry/instrumentation-express';
import { HttpInstrumentation } from '@opentelemetry/instrumentation-http';
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import { expect } from 'chai';

const load = createRequire(__filename);

const spans = new InMemorySpanExporter();
new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(spans)] }).register();

// On a client it drops a header that is given twice.
new HttpInstrumentation({ disableOutgoingRequestInstrumentation: true });
load('node:http');
new FastifyOtelInstrumentation({ registerOnInitialization: true });

// Both tools know Express by its name, and Express 4 is installed under another.
new ExpressInstrumentation().getModuleDefinitions()[0]!.patch!(load('express4'));
const resolve = Reflect.get(Module, '_resolveFilename');
Reflect.set(Module, '_resolveFilename', (name: string, ...rest: unknown[]) =>
  resolve(name.replace(/^express(?=\/lib)/, 'express4'), ...rest),
);
load('express-async-errors');
Reflect.set(Module, '_resolveFilename', resolve);

export const mochaHooks = {
  /** A tool that failed to load would let every test pass. */
  beforeAll() {
    const middleware = () => undefined;
    const [four, five] = ['express4', 'express'].map((name) => load(name).Router().use(middleware).stack[0]);
    expect(four).to.have.property('__handle');
    for (const { handle } of [four, five]) expect(handle).not.to.equal(middleware);
  },
  afterAll() {
    const traced = spans.getFinishedSpans().map(({ instrumentationScope }) => instrumentationScope.name);
    expect([...new Set(traced)]).to.include.members([
      '@fastify/otel',
      '@opentelemetry/instrumentation-express',
    ]);
  },
};
