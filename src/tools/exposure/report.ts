// The report's Markdown, written and read again.

import { groupBy } from '../../core/faces/basics.js';
import { banner } from '../cli/outputs.js';
import { visible } from '../cli/quoting.js';
import { admitsAnyone } from './audience.js';

const SECTIONS = { unfiltered: 'Routes that filter nothing', routes: 'Routes', fields: 'Fields' };

/** One line of the report. */
export interface Claim {
  readonly section: keyof typeof SECTIONS;
  /** Such as `User.email`, in the section of fields. */
  readonly field?: string | undefined;
  /** The field that holds the object with `field`, if that is nested. */
  readonly inside?: string | undefined;
  /** The words ahead of the audience, as Markdown: "sent by `GET /users`, to". */
  readonly lead: string;
  /** See `guardsText`. */
  readonly guards: string;
  /** The branches of `choose` that must be chosen. */
  readonly branch?: readonly string[] | undefined;
  /** Markdown that does not bear on who gets what. */
  readonly note?: string | undefined;
}

/** The app's own text, which Markdown then leaves as it is. */
export const code = (text: string): string => `\`${visible(text).replaceAll('`', '\\u0060') || "''"}\``;

/** The end of a claim's sentence: who, in which branch, and inside which field. */
export function audienceOf({ guards, branch = [], inside }: Claim): string {
  const who = !guards ? 'anyone' : admitsAnyone(guards) ? `anyone (${code(guards)})` : code(guards);
  return [
    who,
    ...(branch.length > 0 ? [`in the branch ${branch.map(code).join(' > ')}`] : []),
    ...(inside === undefined ? [] : [`inside ${code(inside)}`]),
  ].join(', ');
}

export const lineOf = (claim: Claim): string =>
  `${claim.lead} ${audienceOf(claim)}${claim.note ? `. ${claim.note}.` : ''}`;

export function writeReport(claims: readonly Claim[]): string {
  const sections = groupBy(claims, ({ section }): string => section);
  const blocks = Object.entries(SECTIONS).flatMap(([section, title]) => {
    const byField = groupBy(sections.get(section) ?? [], ({ field }) =>
      field === undefined ? '' : `### ${code(field)}\n\n`,
    );
    const lists = [...byField].map(([heading, own]) => heading + listOf(own)).sort();
    return [`## ${title}`, ...(lists.length > 0 ? lists : ['None.'])];
  });
  return `${['# Who can read and write each field', `${banner('exposure')} Do not edit.`, ...blocks].join('\n\n')}\n`;
}

/** What is sent comes before what is accepted, and then the routes of one path stay together. */
function listOf(claims: readonly Claim[]): string {
  const keyOf = (line: string): string => line.replace(/^sent/, '').replace(/`([A-Z-]+) ([^`]*)`/, '$2 $1 ');
  const lines = [...new Set(claims.map(lineOf))].sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
  return lines.map((line) => `- ${line}`).join('\n');
}

const LINE = new RegExp(
  [
    '^[-*] (?<lead>(?:[^`]|`[^`]*`)*? (?:to|from))',
    ' (?:anyone(?: [(]`(?<optional>[^`]*)`[)])?|`(?<guards>[^`]*)`)',
    '(?:, in the branch (?<branch>`[^`]*`(?: > `[^`]*`)*))?',
    '(?:, inside `(?<inside>[^`]*)`)?',
    '(?:[.] (?<note>.*)[.])?$',
  ].join(''),
);

/** The claims of a report. A line that is none of ours is passed over. */
export function readReport(text: string): Claim[] {
  const claims: Claim[] = [];
  let section: Claim['section'] | undefined;
  let field: string | undefined;
  for (const line of text.split('\n').map((each) => each.trim())) {
    if (line.startsWith('## ')) {
      section = (['unfiltered', 'routes', 'fields'] as const).find((key) => line === `## ${SECTIONS[key]}`);
      field = undefined;
    }
    field = /^### `(.*)`$/.exec(line)?.[1] ?? field;
    const { lead, optional = '', guards = optional, branch, inside, note } = LINE.exec(line)?.groups ?? {};
    if (section && lead)
      claims.push({
        section,
        field,
        inside,
        lead,
        guards,
        branch: branch?.slice(1, -1).split('` > `'),
        note,
      });
  }
  return claims;
}
