import type { ViewLike } from '../model/types/view.js';
import type { Pipeline } from '../parse/pipeline.js';
import type { Projector } from '../project/projector.js';
import type { SchemaNode } from '../schema/node.js';
import type { ResolveOptions } from '../schema/resolve/resolve-view.js';
import { isPatchSpec, nameOfSpec, type ViewSpec } from '../schema/resolve/view-spec.js';
import { toSpec } from './derive.js';
import { nodeOfSpec, pipelineOfSpec, projectorOfSpec, type PlanOptions } from './plans.js';
import { toView } from './view.js';

const specOfView = (view: ViewLike): ViewSpec => toSpec(toView(view));

/** The view's resolved schema. Raises every declaration error. */
export const nodeOf = (view: ViewLike, options?: ResolveOptions): SchemaNode =>
  nodeOfSpec(specOfView(view), options);

/** The view, planned once for one set of options. */
export const pipelineOf = (view: ViewLike, options?: PlanOptions): Pipeline =>
  pipelineOfSpec(specOfView(view), options);

export const projectorOf = (view: ViewLike): Projector => projectorOfSpec(specOfView(view));

export const isOptional = (view: ViewLike): boolean => specOfView(view).optional === true;

export const nameOf = (view: ViewLike): string => nameOfSpec(specOfView(view));

/** Whether the view comes from `mergePatch()`, so that its body may be sent as `application/merge-patch+json`. */
export const isMergePatch = (view: ViewLike): boolean => isPatchSpec(specOfView(view));
