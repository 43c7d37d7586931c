import { setImmediate } from 'node:timers/promises';
import { messageOf, warn } from '../cli/command.js';
import { loadApp } from '../cli/project/load-app.js';
import { serveJob } from '../cli/project/serve-job.js';
import { inStep } from '../cli/project/steps.js';

/** Which export and which document the user wants. */
export interface Choice {
  readonly export?: string | undefined;
  readonly document?: string | undefined;
}

interface Adapter {
  getOpenApi(app: unknown, document?: string): Promise<object>;
}

serveJob<Choice, object>(async ({ files: [file = ''], input }) => {
  const { app, framework, moduleOf } = await loadApp(file, input.export);
  const adapter = moduleOf<Adapter>(`adapters/${framework}/index`);
  // Fastify reports an undocumented route to its log, which may be silent. Express emits a process warning.
  if (framework === 'fastify') Object(app).log.warn = (message: unknown) => warn(messageOf(message));
  const document = await inStep('waiting for the app to be ready', () =>
    adapter.getOpenApi(app, input.document),
  );
  await setImmediate(); // Lets process warnings out.
  return document;
});
