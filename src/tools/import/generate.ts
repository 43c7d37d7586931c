import { Failure } from '../cli/command.js';
import { shown } from '../cli/inputs.js';
import { banner } from '../cli/outputs.js';
import { showProgress } from '../cli/progress.js';
import { collect, type ImportOptions } from './collect.js';
import { declare, type Declaration } from './declarations.js';
import { modulesOf } from './modules.js';
import { located } from './place.js';
import { routesModuleOf } from './routes/routes-module.js';
import { readSource } from './source.js';
import { summaryOf, type Warning } from './warnings.js';

/** All that an import makes, before any of it is written. */
export interface Generated {
  readonly declarations: readonly Declaration[];
  /** The text of each file, by its path below the output folder. */
  readonly files: ReadonlyMap<string, string>;
  readonly warnings: readonly string[];
  /** The warnings, with a line for each kind. */
  readonly summary: readonly string[];
}

export function generate(paths: readonly string[], options: ImportOptions = {}): Generated {
  const warnings: Warning[] = [];
  const sources = paths.map((path) => {
    showProgress(`reading ${shown(path)}`);
    return readSource(path);
  });
  const { definitions, api } = collect(sources, options, warnings);
  if (definitions.length === 0 && !api)
    throw new Failure(`There is no schema to import in ${sources.map(({ file }) => file).join(', ')}.`);
  const declarations = declare(definitions);
  const routes = api && routesModuleOf(api, definitions, warnings);
  for (const definition of definitions) warnings.push(...definition.warnings.values());
  const lines = new Map(warnings.map((warning) => [located(warning.place, warning.message), warning]));
  const header = `// ${banner('import')} Remove this line to keep your edits from being overwritten.`;
  return {
    declarations,
    files: modulesOf(declarations, routes, header),
    warnings: [...lines.keys()],
    summary: summaryOf([...lines.values()]),
  };
}
