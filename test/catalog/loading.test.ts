import { execFileSync } from 'node:child_process';
import { expect } from 'chai';

const SCRIPT = `
  const seen = [];
  const note = () => seen.push(['validator/lib', 'validator/index', 'croner', 'sanitize-html'].filter((name) =>
    Object.keys(require.cache).some((file) => file.replaceAll('\\\\', '/').includes('/node_modules/' + name))));
  require('./src/core/index.ts');
  note();
  const { IsCron } = require('./src/catalog/rules/index.ts');
  const { Secure } = require('./src/catalog/sanitizers/index.ts');
  note();
  IsCron();
  note();
  Secure();
  note();
  console.log(JSON.stringify(seen));
`;

// Jest's CommonJS mode cannot require an ES module, and neither can Node with this flag.
const node = (...args: string[]) =>
  execFileSync(process.execPath, ['--no-experimental-require-module', ...args], { encoding: 'utf8' });

describe("the catalog's libraries", () => {
  it('are not loaded by the core, and the heavy ones only by their decorator', () => {
    expect(JSON.parse(node('--require=tsx/cjs', '-e', SCRIPT))).to.eql([
      [],
      ['validator/lib'],
      ['validator/lib', 'croner'],
      ['validator/lib', 'croner', 'sanitize-html'],
    ]);
  });

  it('load as plain CommonJS', () => {
    expect(node('-p', "typeof require('croner').CronPattern + require('sanitize-html')('<x>!')")).to.equal(
      'function!\n',
    );
  });
});
