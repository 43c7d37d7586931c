import { Members } from './members.mjs';

/** The paths of a release that the API no longer has. `entries` maps each entry point to its declaration file. */
export function lostMembers(program, entries, released) {
  const members = new Members(program);
  return released.filter((path) => {
    const [entry, ...steps] = path.split(' ');
    return !entries.has(entry) || !members.has(entries.get(entry), steps);
  });
}

/** The paths that a release made now would promise. */
export function currentMembers(program, entries) {
  const members = new Members(program);
  const seen = new Set();
  return [...entries].flatMap(([entry, fileName]) => members.list(entry, fileName, seen));
}
