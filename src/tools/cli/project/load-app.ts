import { Failure, messageOf } from '../command.js';
import { shown } from '../inputs.js';
import { loadExports, usersDemarc } from './serve-job.js';
import { inStep } from './steps.js';

type Framework = 'express' | 'fastify';

interface NestApp {
  init(): Promise<unknown>;
  getHttpAdapter(): { getInstance(): unknown };
}

/** An app of the user's. */
export interface LoadedApp {
  readonly app: object;
  readonly framework: Framework;
  /** A module, such as `'core/index'`, of the demarc that the app uses. */
  moduleOf<Module>(name: string): Module;
}

function frameworkOf(value: unknown): Framework | 'nestjs' | undefined {
  const has = (...methods: string[]): boolean =>
    methods.every((name) => typeof Object(value)[name] === 'function');
  if (has('getHttpAdapter', 'init')) return 'nestjs';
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

/** The Express or Fastify app under a Nest app, with its routes. */
async function platformOf(nest: NestApp, where: string): Promise<unknown> {
  const adapter = usersDemarc<{ isSetUp(app: NestApp): boolean }>('adapters/nestjs/use-demarc');
  // Without it, every route would look as if it declared nothing.
  if (!adapter?.isSetUp(nest))
    throw new Failure(`${where} is a Nest app without useDemarc(app). Call that first.`);
  await inStep('waiting for the app to be ready', () => nest.init());
  return nest.getHttpAdapter().getInstance();
}

/** The app that a file exports, or that its exported function makes. `wanted` names the export. */
export async function loadApp(file: string, wanted: string | undefined): Promise<LoadedApp> {
  const exports = await loadExports(file);
  const name = chooseExport(exports, file, wanted);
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
  if (frameworkOf(app) === 'nestjs') app = await platformOf(Object(app), where);
  const framework = frameworkOf(app);
  if (framework !== 'express' && framework !== 'fastify')
    throw new Failure(`${where} is no Express, Fastify or Nest app, and does not return one.`);
  return {
    app: Object(app),
    framework,
    moduleOf<Module>(module: string): Module {
      const found = usersDemarc<Module>(`adapters/${framework}/index`, module);
      if (!found) throw new Failure(`${where} does not use demarc/${framework}. Give it demarc.`);
      return found;
    },
  };
}
