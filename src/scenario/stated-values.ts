import type { Plain } from '../base/plain.js';
import { itemsOf, type MapNode, type Node, nodeAt, toPlain } from '../input/tree.js';
import { GENERAL_PATHS } from './override/target.js';
import { idOf } from './transmitters.js';

/** Every stated value by its `--set` path, transmitters first. The history is a record, not an input. */
export function statedValues(root: MapNode, removedIds: Set<string>): Map<string, Plain> {
  const values = new Map<string, Plain>();
  const keep = (path: string, node: Node | undefined): unknown => node && values.set(path, toPlain(node));
  itemsOf(nodeAt(root, ['transmitters'])).forEach((row, index) => {
    const id = idOf(row, index);
    if (row.kind !== 'map' || removedIds.has(id)) return;
    for (const key of row.entries.keys()) if (key !== 'id') keep(`${id}.${key}`, nodeAt(row, [key]));
  });
  for (const path of GENERAL_PATHS) if (path !== 'report.history') keep(path, nodeAt(root, path.split('.')));
  return values;
}
