import { DemarcError } from '../../base/demarc-error.js';
import { isBigInt } from '../../model/codec.js';
import { dispatchOf } from '../dispatch.js';
import { partsOf } from '../json-types.js';
import type { SchemaNode } from '../node.js';
import { nodesReached, nodesWithin } from '../subschemas.js';
import { isPatchSpec, nameOfSpec, type ViewSpec } from './view-spec.js';

const NUMERIC = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'];

/** Raises the declaration errors that show only once a view and all that it reaches are resolved. */
export function checkView(spec: ViewSpec, root: SchemaNode): void {
  const reached = nodesReached(root);
  for (const node of reached) if (node.$discriminator) dispatchOf(node);
  const isPatch = isPatchSpec(spec);
  if (!reached.some(({ $codec, $file }) => $codec ?? (isPatch && $file))) return;

  const check = (outer: SchemaNode, where: string): void => {
    for (const node of nodesWithin(outer)) {
      checkCodecs(partsOf(node), where);
      if (!isPatch || !node.$file) continue;
      throw new DemarcError(
        'DEMARC_BAD_OPTION',
        `${where}: a merge patch is JSON, which has no files. Leave the field out with omit().`,
      );
    }
  };
  check(root, nameOfSpec(spec));
  for (const model of new Set(reached.flatMap(({ $model }) => $model ?? [])))
    for (const { node, owner, property } of model.body.fields) check(node, `${owner}.${property}`);
}

function checkCodecs(parts: readonly SchemaNode[], where: string): void {
  const [codec, other] = new Set(parts.flatMap(({ $codec }) => $codec ?? []));
  if (other) {
    throw new DemarcError(
      'DEMARC_BAD_KEYWORD',
      `${where}: one value has two codecs. Keep one, or make one the schema of the other.`,
    );
  }
  const bound = isBigInt(codec) && NUMERIC.find((keyword) => parts.some((part) => keyword in part));
  if (bound) {
    throw new DemarcError(
      'DEMARC_BAD_KEYWORD',
      `${where}: a BigInt is text on the wire, so "${bound}" would check nothing. Use @Check, pattern or maxLength.`,
    );
  }
}
