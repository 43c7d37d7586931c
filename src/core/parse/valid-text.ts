import { DEFAULT_LIMITS } from '../base/limits.js';
import { accepts, validatorsOf } from '../engine/validator.js';
import type { Layout } from '../schema/layout.js';
import { preparerOf } from './prepare.js';

/** Makes a test of whether texts are a valid list of scalars once they are decoded. No sanitizer or rule runs. */
export function listTestOf(layout: Layout): (texts: readonly string[]) => boolean {
  const decode = preparerOf(true, false)(layout);
  const validators = validatorsOf(layout.node);
  const settings = { limits: DEFAULT_LIMITS };
  return (texts) => {
    const run = { settings, depth: 0, sanitizerError: undefined, choices: undefined };
    return accepts(validators, decode ? decode(texts, run) : texts);
  };
}
