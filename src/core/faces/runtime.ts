// Running a view: parsing input, running its rules, and projecting output.

export { canBePlannedLater } from '../parse/late-errors.js';
export type { PipelineResult, Pipeline } from '../parse/pipeline.js';
export { runRules } from '../parse/rules/run-rules.js';
export type { Settings } from '../parse/settings.js';
export { jsonReaderOf } from '../parse/text/json-text.js';
export { listTestOf } from '../parse/valid-text.js';
export type { Projector } from '../project/projector.js';
export { pipelineOf, projectorOf } from '../views/inspect.js';
