import type { Problem } from '../base/errors.js';
import { itemsOf, type MapNode, nodeAt, problemAt, toLine } from '../input/tree.js';

/** Stands where `import` could not decide. No quantity begins with it, so none can be read. */
export const GAP = 'FILL IN';

/** The key under which `import` lists what concerns no single value. */
export const UNRESOLVED = 'unresolved';

export function unresolvedIn(root: MapNode): Problem[] {
  return itemsOf(nodeAt(root, [UNRESOLVED])).map((item) =>
    problemAt(
      item.at,
      UNRESOLVED,
      `${toLine(item)} Correct the sheet and import it again, or settle this in the rows below and delete this entry.`,
    ),
  );
}
