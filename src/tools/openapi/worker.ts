import { setImmediate } from 'node:timers/promises';
import { Failure, messageOf, warn } from '../cli/command.js';
import { shown } from '../cli/inputs.js';
import { loadExports, serveJob, usersDemarc } from '../cli/project/serve-job.js';
import { inStep } from '../cli/project/steps.js';

/** Which export and which document the user wants. */
export interface Choice {
  readonly export?: string | undefined;
  readonly document?: string | undefined;
}

interface Adapter {
  getOpenApi(app: unknown, document?: string): Promise<object>;
}

function frameworkOf(value: unknown): 'express' | 'fastify' | undefined {
  const has = (...methods: string[]): boolean =>
    methods.every((name) => typeof Object(value)[name] === 'function');
  if (has('handle', 'listen', 'set')) return 'express';
  return has('ready', 'inject', 'register') ? 'fastify' : undefined;
}

/** Calling a function runs the user's code, so one is taken only where the choice is plain. */
function chooseExport(exports: Map<string, unknown>, file: string, wanted: string | undefined): string {
  const names = [...exports.keys()].sort();
  const apps = names.filter((name) => frameworkOf(exports.get(name)));
  const makers = names.filter((name) => {
    const value = exports.get(name);
    return value instanceof Promise || (typeof value === 'function' && !/^class\b/.test(String(value)));
  });
  const usable = [...apps, ...makers];
  const tiers =
    wanted === undefined
      ? [
          usable.filter((name) => name === 'default'),
          apps,
          makers,
          makers.filter((name) => /^(create|build|make)?app$/i.test(name)),
        ]
      : [names.filter((name) => name === wanted)];
  const name = tiers.find((tier) => tier.length === 1)?.[0];
  if (name !== undefined) return name;
  const mistake =
    wanted !== undefined
      ? `has no export "${wanted}"`
      : usable.length > 0
        ? 'has several exports that could be the app'
        : 'exports no app';
  throw new Failure(
    `${shown(file)} ${mistake}. Its exports are: ${names.join(', ') || 'none'}. Export the app or a function that makes it, and choose with --export.`,
  );
}

serveJob<Choice, object>(async ({ files: [file = ''], input }) => {
  const exports = await loadExports(file);
  const name = chooseExport(exports, file, input.export);
  const where = `The export "${name}" of ${shown(file)}`;
  let app = exports.get(name);
  try {
    if (!frameworkOf(app))
      app = await inStep(`waiting for the export "${name}" of ${shown(file)}`, () =>
        typeof app === 'function' ? app() : app,
      );
  } catch (error) {
    throw new Failure(`${where} threw when called with no arguments: ${messageOf(error)}`);
  }
  const framework = frameworkOf(app);
  if (!framework) throw new Failure(`${where} is no Express or Fastify app, and does not return one.`);
  const adapter = usersDemarc<Adapter>(`adapters/${framework}/index`);
  if (!adapter)
    throw new Failure(`${where} does not use demarc/${framework}. Give it demarc, with the openapi option.`);
  // Fastify reports an undocumented route to its log, which may be silent. Express emits a process warning.
  if (framework === 'fastify') Object(app).log.warn = (message: unknown) => warn(messageOf(message));
  const document = await inStep('waiting for the app to be ready', () =>
    adapter.getOpenApi(app, input.document),
  );
  await setImmediate(); // Lets process warnings out.
  return document;
});
