// What differs between two reports, in plain lines.

import { groupBy } from '../../core/faces/basics.js';
import { visible } from '../cli/quoting.js';
import { waysOf } from './audience.js';
import { audienceOf, lineOf, readReport, type Claim } from './report.js';

/** A change is wider where someone may get or do something that the earlier report did not show. */
export interface Changes {
  readonly wider: string[];
  readonly narrower: string[];
  readonly other: string[];
}

const subjectOf = ({ field, inside, lead }: Claim): string => JSON.stringify([field, inside, lead]);
const idOf = (claim: Claim): string => JSON.stringify([claim.field, lineOf(claim)]);

export function changesBetween(oldReport: string, newReport: string): Changes {
  const [before, after] = [readReport(oldReport), readReport(newReport)];
  const [earlier, later] = [groupBy(before, subjectOf), groupBy(after, subjectOf)];
  const [wider, lost] = [beyond(after, before), beyond(before, after)];
  const known = new Set(before.map(idOf));
  const told = new Set([...wider, ...lost].map(subjectOf));
  const isOther = (claim: Claim): boolean =>
    earlier.has(subjectOf(claim)) && !known.has(idOf(claim)) && !told.has(subjectOf(claim));
  return {
    wider: wider.map((claim) => sentence(claim, 'now', lineOf({ ...claim, note: undefined }))),
    narrower: [...new Set(lost.map((claim) => narrowing(claim, later.get(subjectOf(claim)) ?? [], earlier)))],
    other: after.filter(isOther).map((claim) => sentence(claim, 'now', lineOf(claim))),
  };
}

/** The claims that say more than all of `others` do. */
function beyond(claims: readonly Claim[], others: readonly Claim[]): Claim[] {
  const [bySubject, byPassage] = [groupBy(others, subjectOf), groupBy(others, passageOf)];
  return claims.filter((claim) => {
    const alongside = byPassage.get(passageOf(claim)) ?? [];
    // Where a route filters nothing, no field is listed, and every field passes.
    const isOpen = alongside.length > 0 && alongside.every(({ section }) => section === 'unfiltered');
    return !isCovered(claim, isOpen ? alongside : (bySubject.get(subjectOf(claim)) ?? []));
  });
}

/** Whether everyone whom a claim lets in is let in by one of the others. */
function isCovered(claim: Claim, others: readonly Claim[]): boolean {
  const ways = ({ guards, branch = [] }: Claim): string[][] =>
    waysOf(guards).map((way) => [...way, ...branch.map((name) => `(branch) ${name}`)]);
  const known = others.flatMap(ways);
  return ways(claim).every((way) =>
    known.some((other) => other.every((condition) => way.includes(condition))),
  );
}

/** The same for "sent by R in 404, to" and for "R sends unfiltered data in 404 to". */
const passageOf = ({ lead }: Claim): string =>
  lead
    .replace(/^\w+ by /, '')
    .replace(/` \w+ un\w+ data/, '`')
    .replace(/,(?= \w+$)/, '');

function narrowing(claim: Claim, remaining: readonly Claim[], earlier: ReadonlyMap<string, Claim[]>): string {
  const isPart = remaining.every((each) => isCovered(each, earlier.get(subjectOf(claim)) ?? []));
  if (remaining.length === 0 || !isPart)
    return sentence(claim, 'no longer', `${claim.lead} ${audienceOf(claim)}`);
  const hasSameGuards = remaining.every(({ guards }) => guards === claim.guards);
  const who = remaining.map(audienceOf).join('; ');
  const line = hasSameGuards
    ? `${claim.lead} ${who.replace(', in the', ', only in the')}`
    : `${claim.lead.replace(/\w+$/, 'only $&')} ${who}`;
  return sentence(claim, 'now', line);
}

function sentence({ field }: Claim, when: string, line: string): string {
  const text = field === undefined ? line.replace('` ', `\` ${when} `) : `${field} is ${when} ${line}`;
  return visible(text.replaceAll('`', ''));
}

/** The changes under their headings, widenings first. Empty if there are none. */
export function describeChanges({ wider, narrower, other }: Changes): string {
  return Object.entries({ Wider: wider, Narrower: narrower, Other: other })
    .filter(([, lines]) => lines.length > 0)
    .map(([title, lines]) => [`${title}:`, ...lines].join('\n  '))
    .join('\n');
}
