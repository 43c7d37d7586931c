// Putting issues into words, in the language of the reader.

export { markAsWordedInEnglish } from '../messages/english-codes.js';
export type { RawIssue, Path } from '../messages/issue.js';
export { isEnglish, lineage, scriptOf, tagOf } from '../messages/language-tags.js';
export { en } from '../messages/locales/en.js';
export { reword, say, toIssue, type Messages } from '../messages/wording.js';
