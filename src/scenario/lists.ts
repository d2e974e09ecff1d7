import { InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { type MapNode, nodeAt, problemAt, withEntry } from '../input/tree.js';
import type { Reading } from './document.js';
import type { TableReading } from './table.js';

/** Replaces a table's name by its rows, and holds either kind of list to its limit. */
export async function withList(
  root: MapNode,
  key: 'transmitters' | 'variants',
  reading: Reading,
  tables: TableReading[],
): Promise<MapNode> {
  let list = nodeAt(root, [key]);
  if (!list) return root;
  if (list.kind !== 'list') {
    const { readTable } = await import('./table.js');
    const table = await readTable(list, key, root, reading);
    tables.push(table.reading);
    list = table.rows;
  }
  const refuse = (message: string): InputError => new InputError([problemAt(list.at, key, message)]);
  if (list.items.length === 0) throw refuse(`There are no ${key}. Add at least one.`);
  if (list.items.length > LIMITS[key]) {
    throw refuse(`There are ${list.items.length} ${key}, past the limit of ${LIMITS[key]}. Split the scenario.`);
  }
  return withEntry(root, key, list);
}
