import { isPresent } from '../base/collections.js';
import { type Formula, formula } from './formula.js';
import { type Piece, type Span, span } from './span.js';

export type DensityUnit = 'mW/cm²' | 'W/m²';

export const W_M2_PER: Record<DensityUnit, number> = { 'mW/cm²': 10, 'W/m²': 1 };

const FREE_SPACE_OHMS = 377;

/** A row as the rule prints it; an empty string is an empty cell. A `*` on the density points to a footnote. */
export type PrintedRow = [mhz: string, e: string, h: string, density: string, minutes?: string, microtesla?: string];

export interface LimitRow {
  span: Span;
  electric: Formula | null;
  magnetic: Formula | null;
  density: Formula | null;
  /** The density cell with its footnote mark. */
  densityText: string;
  averaging: string;
  fluxDensity: string;
}

/** A stretch of the power density limit, in W/m². */
export interface LimitPiece extends Piece {
  row: LimitRow;
  /** The table gives only E and H here, so the limit is their plane-wave equivalent. */
  fromFields: boolean;
}

export interface LimitTable {
  title: string;
  /** Where the table stands. It names no clause that is unconfirmed. */
  citation: string;
  unit: DensityUnit;
  rows: LimitRow[];
  pieces: LimitPiece[];
}

interface TableData {
  title: string;
  citation: string;
  unit: DensityUnit;
  /** Below this a far-field density does not settle compliance, whatever the table holds. */
  calculableFromMhz: number;
  /** The density column holds only above this frequency. */
  densityAboveMhz?: number;
  rows: PrintedRow[];
}

export function limitTable({
  title,
  citation,
  unit,
  calculableFromMhz,
  densityAboveMhz,
  ...data
}: TableData): LimitTable {
  const rows = data.rows.map(readRow);
  const pieces = rows
    .filter((row) => row.span.highMhz > calculableFromMhz)
    .flatMap((row) => piecesOf(row, unit, densityAboveMhz ?? 0))
    .map((piece) => ({ ...piece, span: { ...piece.span, lowMhz: Math.max(piece.span.lowMhz, calculableFromMhz) } }));
  return { title, citation, unit, rows, pieces };
}

function readRow([mhz, e, h, density, averaging = '', fluxDensity = '']: PrintedRow): LimitRow {
  const cell = (text: string): Formula | null => (text ? formula(text) : null);
  const bare = density.replace(/[*()]/g, '');
  const densityFormula = cell(bare);
  return {
    span: span(mhz),
    electric: cell(e),
    magnetic: cell(h),
    density: densityFormula,
    densityText: density.replace(bare, densityFormula?.text ?? ''),
    averaging,
    fluxDensity,
  };
}

function piecesOf(row: LimitRow, unit: DensityUnit, densityAboveMhz: number): LimitPiece[] {
  const { density } = row;
  const byFields: LimitPiece = { span: row.span, row, fromFields: true, at: (f) => planeWaveDensity(row, f) };
  if (!density) return [byFields];
  const byDensity: LimitPiece = { span: row.span, row, fromFields: false, at: (f) => density.at(f) * W_M2_PER[unit] };
  if (row.span.lowMhz >= densityAboveMhz) return [byDensity];
  return [
    { ...byFields, span: { ...row.span, highMhz: densityAboveMhz } },
    { ...byDensity, span: { ...row.span, lowMhz: densityAboveMhz, openLow: true } },
  ];
}

function planeWaveDensity({ electric, magnetic }: LimitRow, frequencyMhz: number): number {
  const densities = [
    electric && electric.at(frequencyMhz) ** 2 / FREE_SPACE_OHMS,
    magnetic && FREE_SPACE_OHMS * magnetic.at(frequencyMhz) ** 2,
  ];
  return Math.min(...densities.filter(isPresent));
}
