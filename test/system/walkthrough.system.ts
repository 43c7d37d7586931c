import { cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { expect } from 'chai';
import { readPage, TOPICS, TUTORIAL } from '../manual/pages.js';
import { Folder, publish } from './package/installation.js';
import { Reader } from './walkthrough/reader.js';

/** The guides that add to the tutorial's project. */
const SEQUELS = ['docs/guides/testing.md', 'docs/guides/ci.md'];
/** The guides whose programs stand alone. */
const PROGRAMS = ['authentication', 'owners', 'problems', 'envelopes', 'patch'].map(
  (name) => `docs/guides/${name}.md`,
);
/** The guides about a tool that has a system test of its own. */
const TOOLS = ['docs/guides/browser.md', 'docs/guides/clients.md', 'docs/guides/import.md'];

describe('a reader with the packed package', function () {
  this.timeout(600_000);
  let scratch: string;
  let tarball: string;
  const folder = (name: string) => new Folder(join(scratch, name));

  before(async () => {
    scratch = realpathSync(mkdtempSync(join(tmpdir(), 'demarc-reader-')));
    ({ tarball } = await publish(folder('source')));
  });
  after(() => rmSync(scratch, { recursive: true, force: true }));

  it('has a test for each guide that shows a command', () => {
    const guides = TOPICS.filter((page) => page.startsWith('docs/guides/'));
    const withCommands = guides.filter((page) => /^```sh/m.test(readPage(page)));
    expect([...SEQUELS, ...PROGRAMS, ...TOOLS]).to.have.members(withCommands);
  });

  for (const framework of ['Express', 'Fastify'] as const) {
    describe(`on ${framework}, from an empty folder`, () => {
      let reader: Reader;
      before(() => void (reader = new Reader(folder(framework), framework, tarball)));

      for (const page of TUTORIAL) it(`sees what ${page} shows`, () => reader.follow(page));

      for (const page of SEQUELS) {
        it(`sees what ${page} shows`, () => {
          const copy = folder(`${framework}-${basename(page, '.md')}`);
          cpSync(reader.folder.path, copy.path, { recursive: true, verbatimSymlinks: true });
          return new Reader(copy, framework, tarball).follow(page);
        });
      }
    });
  }

  describe('with both frameworks installed', () => {
    let reader: Reader;
    before(() => {
      reader = new Reader(folder('programs'), 'Express', tarball);
      return reader.folder.install(tarball, 'express@5', 'fastify@5', 'tsx@4');
    });

    for (const page of PROGRAMS) it(`sees what ${page} shows`, () => reader.follow(page));
  });
});
