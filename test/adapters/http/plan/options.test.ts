import { expect } from 'chai';
import { onEveryFramework } from '../../harness.js';

const MISTAKES: [string, object, string][] = [
  ['a context that is no function', { context: {} }, 'The context option of demarc() must be a function'],
  [
    'a container without get',
    { container: {} },
    'The container option of demarc() must have a get(Class) method.',
  ],
  ['a catalog that is missing', { locales: { de: undefined } }, 'locales["de"] must be a catalog'],
  ['a catalog under no language tag', { locales: { 'de de': {} } }, 'locales["de de"] must be a catalog'],
];

onEveryFramework('demarc()', ({ serve }) => {
  for (const [what, options, text] of MISTAKES) {
    it(`refuses ${what} at start-up`, async () => {
      const outcome = await serve([], { options }).then(() => 'started', String);
      expect(outcome).to.include(`DEMARC_BAD_OPTION: ${text}`);
    });
  }
});
