import { perObject, remember } from '../base/memo.js';
import { checkDefaults } from '../parse/check-defaults.js';
import { choosingPipeline, firstChoiceIn } from '../parse/choosing-pipeline.js';
import { planPipeline, type Pipeline, type PipelineOptions } from '../parse/pipeline.js';
import { planProjector, type Projector } from '../project/projector.js';
import type { SchemaNode } from '../schema/node.js';
import { keyOfChosen, resolveView, type ResolveOptions } from '../schema/resolve/resolve-view.js';
import { nameOfSpec, type ViewSpec } from '../schema/resolve/view-spec.js';
import { nodesReached } from '../schema/subschemas.js';

const nodes = perObject<ViewSpec, Map<string, SchemaNode>>(() => new Map());
const pipelines = perObject<ViewSpec, Map<string, Pipeline>>(() => new Map());

const keyOf = ({ unknown = 'reject', defaults = true, chosen, merging = false }: ResolveOptions): string =>
  `${unknown} ${defaults} ${merging} ${keyOfChosen(chosen)}`;

export function nodeOfSpec(spec: ViewSpec, how: ResolveOptions = {}): SchemaNode {
  return remember(nodes(spec), keyOf(how), () => {
    if (how.defaults !== false) return resolveView(spec, how);
    // Most views have no default, so a PATCH shares the validators that its route has compiled already.
    const usual = nodeOfSpec(spec, { ...how, defaults: true });
    return nodesReached(usual).some((node) => 'default' in node) ? resolveView(spec, how) : usual;
  });
}

export type PlanOptions = ResolveOptions & Partial<Pick<PipelineOptions, 'from' | 'instance'>>;

export function pipelineOfSpec(spec: ViewSpec, how: PlanOptions = {}): Pipeline {
  const { from = 'json', instance = false } = how;
  return remember(pipelines(spec), `${keyOf(how)} ${from} ${instance}`, () => {
    const options = { from, instance, optional: spec.optional ?? false, limits: spec.options.limits };
    const node = nodeOfSpec(spec, how);
    const choice = firstChoiceIn(node);
    if (!choice) return planPipeline(node, options);
    const planBranch = (index: number): Pipeline =>
      pipelineOfSpec(spec, { ...how, chosen: new Map(how.chosen).set(choice, index) });
    return choosingPipeline(node, choice, planBranch, options);
  });
}

export const projectorOfSpec = perObject((spec: ViewSpec): Projector => {
  checkDefaults(nodeOfSpec(spec), 'output');
  return planProjector(nodeOfSpec(spec), nameOfSpec(spec), spec.optional ?? false);
});
