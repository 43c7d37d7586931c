// Small tools with no knowledge of models: objects, memos, words, limits and coded errors.

export { checkChoice, checkOptionNames } from '../base/check-options.js';
export { groupBy } from '../base/group-by.js';
export { DEFAULT_LIMITS, withLimits } from '../base/limits.js';
export { locate, withoutCode } from '../base/locate.js';
export { covers, essenceOf } from '../base/media-type.js';
export { idOf, once, perObject, remember } from '../base/memo.js';
export {
  copyDeep,
  isObject,
  isPlainObject,
  isThenable,
  mapValues,
  readKey,
  type Dictionary,
} from '../base/objects.js';
export { clip, pascalCase } from '../base/words.js';
