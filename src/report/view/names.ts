import { isPresent } from '../../base/collections.js';
import type { Transmitter } from '../../device/model.js';
import type { Column } from './table.js';

/** How one report names its transmitters. */
export interface Naming {
  /** In a sentence. */
  inProse(id: string): string;
  /** The columns that say which transmitter a row is. */
  columns<Row>(transmitterOf: (row: Row) => Transmitter): Column<Row>[];
}

export function labelOf({ band, mode }: Transmitter): string {
  return [band, mode].filter(isPresent).join(' ');
}

/** By band and mode, as the source report does; by id as well where those do not tell the rows apart. */
export function namingByLabel(transmitters: Transmitter[]): Naming {
  const labels = new Map(transmitters.map((transmitter) => [transmitter.id, labelOf(transmitter)]));
  if (new Set([...labels.values()].filter(Boolean)).size < transmitters.length) return namingById();
  const parts = (['band', 'mode'] as const).filter((part) =>
    transmitters.some((transmitter) => transmitter[part] !== null),
  );
  return {
    inProse: (id) => labels.get(id)?.replace(/(?<=\d) (?=[kMG]Hz)/g, '\u00a0') ?? id,
    columns: (transmitterOf) =>
      parts.map((part) => ({
        title: part === 'band' ? 'Band' : 'Mode',
        style: 'label',
        cell: (row) => transmitterOf(row)[part] ?? '',
      })),
  };
}

export function namingById(): Naming {
  return {
    inProse: (id) => id,
    columns: (transmitterOf) => [
      {
        title: 'Transmitter',
        style: 'label',
        cell: (row) => ({ text: transmitterOf(row).id, detail: labelOf(transmitterOf(row)) || null }),
      },
    ],
  };
}
