import { nearest, quoted } from '../../base/suggest.js';
import { oneLine } from '../../base/text.js';
import { TRANSMITTER_KEYS, type TransmitterKey } from '../../device/keys.js';
import { canonicalKey, itemsOf, type MapNode, nodeAt, type Path } from '../../input/tree.js';
import { SECTIONS, SETTINGS } from '../schema/scenario.js';
import { idOf } from '../transmitters.js';

/** What a `--set` path points at. */
export interface Target {
  /** The path in its proper spelling. */
  name: string;
  path: Path;
  key: string;
  /** The transmitter's place in the list, where the path names one. */
  row: number | null;
}

export const GENERAL_PATHS: string[] = [
  ...Object.keys(SETTINGS),
  ...Object.entries(SECTIONS).flatMap(([name, { shape }]) => Object.keys(shape).map((key) => `${name}.${key}`)),
];

const ROW_KEYS: string[] = TRANSMITTER_KEYS.filter((key) => key !== 'id');

export function transmitterIds(root: MapNode): string[] {
  return itemsOf(nodeAt(root, ['transmitters'])).map(idOf);
}

export function rowTarget(id: string, row: number, key: TransmitterKey): Target {
  return { name: `${id}.${key}`, path: ['transmitters', row, key], key, row };
}

export function findTarget(ids: string[], typedPath: string): Target | null {
  const general = typedPath.split('.').map(canonicalKey);
  const key = general.at(-1) ?? '';
  if (GENERAL_PATHS.includes(general.join('.'))) return { name: general.join('.'), path: general, key, row: null };

  // An id may hold dots of its own, as in wlan2.4.
  const owner = oneLine(typedPath.slice(0, Math.max(0, typedPath.lastIndexOf('.')))).toLowerCase();
  const row = ids.findIndex((id) => [owner, owner.replace(/^transmitters\./, '')].includes(id.toLowerCase()));
  return row >= 0 && ROW_KEYS.includes(key) ? rowTarget(ids[row] as string, row, key as TransmitterKey) : null;
}

export function unknownPath(ids: string[], typedPath: string): string {
  const owners = nearest(typedPath.replace(/\.[^.]*$/, ''), ids, 5);
  const paths = [...owners.flatMap((id) => ROW_KEYS.map((key) => `${id}.${key}`)), ...GENERAL_PATHS];
  return `Unknown path ${quoted(typedPath)}. The nearest are: ${nearest(typedPath, paths, 4).join(', ')}.`;
}
