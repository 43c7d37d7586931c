import { realpathSync } from 'node:fs';
import { Failure, warn } from '../cli/command.js';
import { loadExports, serveJob, usersDemarc } from '../cli/project/serve-job.js';
import { loadedFiles } from '../cli/project/sources.js';
import { codeOf, decoratedNamesIn, findClasses, type Core } from './classes.js';
import { writeModels } from './models-file.js';

/** The core that the user's files have declared their classes with. */
function usersCore(): Core | undefined {
  const faces = ['index', 'faces/models', 'faces/schemas'].map((face) =>
    usersDemarc<object>('core/index', `core/${face}`),
  );
  return faces[0] && Object.assign({}, ...faces);
}

serveJob<string, string>(async (job) => {
  const modules = new Map<string, Map<string, unknown>>();
  for (const file of job.files) modules.set(realpathSync(file), await loadExports(file));
  // What the inputs import holds their parents and nested classes, and the sources of their re-exports.
  for (const file of loadedFiles(job)) if (!modules.has(file)) modules.set(file, await loadExports(file));

  const core = usersCore();
  const classes = core ? findClasses(modules, core) : [];
  if (!core || classes.length === 0) throw new Failure('These files export no class with @Field properties.');

  const { classes: declared, unclaimed } = core.declaredClasses();
  const hidden = [
    ...declared
      .filter(
        (target) =>
          !classes.some((found) => target === found.target || found.target.prototype instanceof target),
      )
      .map(({ name }) => name),
    ...unclaimed.map((fields) => `The class with ${fields.join(', ')}`),
  ];
  for (const name of hidden) warn(`${name} is not exported, so its own views keep loose types.`);
  const decorated = new Set([...modules.keys()].flatMap((file) => decoratedNamesIn(codeOf(file))));
  return writeModels({ classes, decorated }, job.input, core);
});
