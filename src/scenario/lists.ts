import { InputError } from '../base/errors.js';
import type { Files } from '../base/files.js';
import { LIMITS } from '../base/limits.js';
import { type ListNode, type MapNode, nodeAt, problemAt, withEntry } from '../input/tree.js';
import { andThen, done, type Step } from './step.js';
import type { TableReading } from './table.js';

type ListKey = 'transmitters' | 'variants';

export interface Listed {
  root: MapNode;
  /** How the tables among its lists were read. */
  tables: TableReading[];
}

function withRows(root: MapNode, key: ListKey, list: ListNode): MapNode {
  const refuse = (message: string): InputError => new InputError([problemAt(list.at, key, message)]);
  if (list.items.length === 0) throw refuse(`There are no ${key}. Add at least one.`);
  if (list.items.length > LIMITS[key]) {
    throw refuse(`There are ${list.items.length} ${key}, past the limit of ${LIMITS[key]}. Split the scenario.`);
  }
  return withEntry(root, key, list);
}

/** Replaces a table's name by its rows, and holds either kind of list to its limit. */
export async function withList({ root, tables }: Listed, key: ListKey, files: Files): Promise<Step<Listed>> {
  const list = nodeAt(root, [key]);
  if (!list) return done({ root, tables });
  if (list.kind === 'list') return done({ root: withRows(root, key, list), tables });

  const { namedTable, readTable } = await import('./table.js');
  const table = namedTable(list, key, files);
  return andThen(done(table, { files: [files.absolute(table.file.path)] }), async () => {
    const { rows, reading, ...findings } = await readTable(table, key, root, files);
    return done({ root: withRows(root, key, rows), tables: [...tables, reading] }, findings);
  });
}
