import { existsSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { readPage, ROOT, TOPICS, TUTORIAL } from './pages.js';

const INDEX = 'docs/README.md';
const PAGES = ['README.md', 'CONTRIBUTING.md', 'SECURITY.md', 'demo/README.md', ...TOPICS];

const proseOf = (page: string): string => readPage(page).replace(/^```.*?^```/gms, '');

function relativeLinksIn(prose: string): string[] {
  const links = [...prose.replace(/`[^`\n]*`/g, '').matchAll(/\]\(([^)\s]+)\)/g)];
  return links.map(([, link = '']) => link).filter((link) => !/^[a-z]+:/.test(link));
}

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page: string): string[] {
  return [...proseOf(page).matchAll(/^#+ (.+)/gm)].map(([, heading = '']) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function resolves(page: string, link: string): boolean {
  const [file, anchor] = link.split('#');
  const target = file ? path.join(path.dirname(page), file) : page;
  return existsSync(path.join(ROOT, target)) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

describe('the manual', () => {
  it('links only to files and headings that exist', () => {
    const links = PAGES.flatMap((page) => relativeLinksIn(proseOf(page)).map((link) => ({ page, link })));
    expect(links).to.deep.include({ page: 'docs/reference/types.md', link: 'cli.md#demarc-types' });
    expect(links.filter(({ page, link }) => !resolves(page, link))).to.deep.equal([]);
  });

  it('has each page once in its index, and the tutorial by its first step', () => {
    const listed = relativeLinksIn(proseOf(INDEX)).map((link) => path.posix.join('docs', link));
    expect(listed.filter((page) => page.startsWith('docs/'))).to.have.members(
      TOPICS.filter((page) => page !== INDEX && !TUTORIAL.slice(1).includes(page)),
    );
  });

  it('leads from each step of the tutorial to the next', () => {
    const next = TUTORIAL.map((page) => /^Next: \[.+\]\((.+)\)/m.exec(proseOf(page))?.[1]);
    expect(next).to.deep.equal([...TUTORIAL.slice(1).map((page) => path.basename(page)), undefined]);
  });
});
