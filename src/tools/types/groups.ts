import type { ResolvedModel } from '../../core/faces/schemas.js';
import { Failure, messageOf } from '../cli/command.js';
import { shown } from '../cli/inputs.js';
import type { Core, FoundClass } from './classes.js';

/** A class, read in each of its groups. */
export interface Groups {
  readonly named: ReadonlyMap<string, ResolvedModel>;
  /** How a class whose fields are all in `'*'` reads in any other group. */
  readonly other: ResolvedModel | undefined;
}

const UNNAMED_GROUP = '~other';

/** `known` is the groups of all classes: a class that has every group hands them on to its nested classes. */
export function groupsOf({ target, file }: FoundClass, known: readonly string[], core: Core): Groups {
  const own = core.getGroups(target);
  const read = (group: string, isCertain = false): ResolvedModel | undefined => {
    try {
      return core.nodeOf(core.view(target, group)).$model;
    } catch (error) {
      const isUnknown = error instanceof core.DemarcError && error.code === 'DEMARC_UNKNOWN_GROUP';
      if (isUnknown && !isCertain) return undefined;
      throw new Failure(`${shown(file)}: ${messageOf(error)}`);
    }
  };
  // `getGroups` returns 'default' for a class that has only '*' too.
  const mayHaveAll = own.length === 1 && own[0] === 'default';
  const tried = mayHaveAll ? ['default', ...known] : [...own, 'default'];
  const named = new Map<string, ResolvedModel>();
  for (const group of new Set(tried)) {
    const model = read(group, !mayHaveAll && own.includes(group));
    if (model) named.set(group, model);
  }
  if (named.size === 0) read('default', true); // Throws the reason.
  return { named, other: read(UNNAMED_GROUP) };
}
