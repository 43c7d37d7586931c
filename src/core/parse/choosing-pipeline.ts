import { once } from '../base/memo.js';
import { layoutOf } from '../schema/layout.js';
import type { NodeChoice, SchemaNode } from '../schema/node.js';
import { nodesReached } from '../schema/subschemas.js';
import { checkDefaults } from './check-defaults.js';
import type { Pipeline, PipelineOptions } from './pipeline.js';
import { hasRules } from './revive.js';

/** The outermost choice that a node reaches. */
export function firstChoiceIn(node: SchemaNode): NodeChoice | undefined {
  return nodesReached(node).find((inner) => inner.$choice)?.$choice;
}

/** Independent choices multiply. Beyond this many combinations, each is planned when it is first picked. */
const MOST_PLANNED_AHEAD = 16;

/**
 * Input has no value to choose by, so the choice is made first, and the input meets only the view that has that
 * branch in its place. `planBranch` plans that view, which may hold further choices.
 */
export function choosingPipeline(
  node: SchemaNode,
  choice: NodeChoice,
  planBranch: (index: number) => Pipeline,
  { from, optional, limits }: PipelineOptions,
): Pipeline {
  const branches = choice.names.map((_, index) => once(() => planBranch(index)));
  const choices = new Set(nodesReached(node).flatMap(({ $choice }) => $choice ?? []));
  const combinations = [...choices].reduce((count, { names }) => count * names.length, 1);
  const plansAhead = choices.size === 1 || combinations <= MOST_PLANNED_AHEAD;
  const planned = plansAhead ? branches.map((plan) => plan()) : [];
  if (!plansAhead && from !== 'as-is') checkDefaults(node);
  const layout = layoutOf(node);
  return {
    optional,
    layout,
    limits,
    hasRules: hasRules(layout),
    needsContext: true,
    compile() {
      for (const branch of planned) branch.compile();
      return undefined;
    },
    read(input, settings) {
      const plan = branches[choice.pick(settings.context)] as () => Pipeline; // `pick` gives an index or throws.
      return plan().read(input, settings);
    },
  };
}
