import { perObject, remember } from '../base/memo.js';
import { planPipeline, type Pipeline, type PipelineOptions } from '../parse/pipeline.js';
import { planProjector, type Projector } from '../project/projector.js';
import type { SchemaNode } from '../schema/node.js';
import { resolveView, type Reading } from '../schema/resolve/resolve-view.js';
import { nameOfSpec, type ViewSpec } from '../schema/resolve/view-spec.js';
import { nodesReached } from '../schema/subschemas.js';

const nodes = perObject<ViewSpec, Map<string, SchemaNode>>(() => new Map());
const pipelines = perObject<ViewSpec, Map<string, Pipeline>>(() => new Map());

const keyOf = ({ unknown = 'reject', defaults = true }: Reading): string => `${unknown} ${defaults}`;

export function nodeOfSpec(spec: ViewSpec, reading: Reading = {}): SchemaNode {
  return remember(nodes(spec), keyOf(reading), () => {
    if (reading.defaults !== false) return resolveView(spec, reading);
    // Most views have no default, so a PATCH shares the validators that its route has compiled already.
    const usual = nodeOfSpec(spec, { ...reading, defaults: true });
    return nodesReached(usual).some((node) => 'default' in node) ? resolveView(spec, reading) : usual;
  });
}

export type PipelineReading = Reading & Partial<Pick<PipelineOptions, 'from' | 'instance'>>;

export function pipelineOfSpec(spec: ViewSpec, reading: PipelineReading = {}): Pipeline {
  const { from = 'json', instance = false } = reading;
  return remember(pipelines(spec), `${keyOf(reading)} ${from} ${instance}`, () => {
    const { optional = false, options } = spec;
    return planPipeline(nodeOfSpec(spec, reading), { from, instance, optional, limits: options.limits });
  });
}

export const projectorOfSpec = perObject((spec: ViewSpec): Projector => {
  return planProjector(nodeOfSpec(spec), nameOfSpec(spec), spec.optional ?? false);
});
