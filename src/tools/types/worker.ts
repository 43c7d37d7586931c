import { realpathSync } from 'node:fs';
import type * as Public from '../../core/index.js';
import type * as Internal from '../../core/internal.js';
import { Failure, warn } from '../cli/command.js';
import { loadExports, serveJob, usersDemarc } from '../cli/project/serve-job.js';
import { loadedFiles } from '../cli/project/sources.js';
import { findClasses } from './classes.js';
import { writeModels } from './models-file.js';

serveJob<string, string>(async (job) => {
  const modules = new Map<string, Map<string, unknown>>();
  for (const file of job.files) modules.set(realpathSync(file), await loadExports(file));
  // What the inputs import holds their parents and nested classes, and the sources of their re-exports.
  for (const file of loadedFiles(job)) if (!modules.has(file)) modules.set(file, await loadExports(file));

  const open = usersDemarc<typeof Public>('core/declare/registry', 'core/index');
  const internal = usersDemarc<typeof Internal>('core/declare/registry', 'core/internal');
  const core = open && internal && { ...open, ...internal };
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
  return writeModels(classes, job.input, core);
});
