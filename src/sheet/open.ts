import { startsWith } from '../base/bytes.js';
import { inputError, type Warning } from '../base/errors.js';
import { type FileReference, type Files, fileError, namesOfFile, readBytes } from '../base/files.js';
import { LIMITS } from '../base/limits.js';
import { quoted } from '../base/suggest.js';
import { decode } from '../input/encoding.js';
import type { Grid } from './grid.js';
import { findHeader, HEADER_WITHIN_ROWS, type Recognise } from './layout.js';

export interface TableSource {
  file: FileReference;
  sheet: string | null;
  encoding: string | null;
}

function chooseSheet(
  sheets: Map<string, () => Grid>,
  { file, sheet }: TableSource,
  isTable: (grid: Grid) => boolean,
): Grid {
  const names = [...sheets.keys()];
  const remedy = `Name one, as in ${quoted(`${namesOfFile(file.path).name}#${names[0]}`)}`;
  if (sheet !== null) {
    const name = names.find((known) => known.trim().toLowerCase() === sheet.trim().toLowerCase());
    const read = sheets.get(name ?? '');
    if (read) return read();
    throw fileError(
      file,
      `${file.path} has no sheet ${quoted(sheet)}. Its sheets are ${names.map(quoted).join(', ')}. ${remedy}.`,
    );
  }
  const grids = [...sheets.values()].map((read) => read());
  const tables = grids.filter(isTable);
  if (tables.length > 1) {
    throw fileError(
      file,
      `${file.path} has a table on several sheets: ${tables.map((grid) => quoted(grid.sheet ?? '')).join(', ')}. ${remedy}.`,
    );
  }
  return tables[0] ?? grids.find((grid) => grid.rows.length > 0) ?? { file: file.path, sheet: null, rows: [] };
}

/** The file's content decides how it is read, not its name. */
export async function openTable(
  source: TableSource,
  recognise: Recognise,
  files: Files,
): Promise<{ grid: Grid; warnings: Warning[] }> {
  const { path } = source.file;
  const bytes = readBytes(files, source.file, LIMITS.tableBytes);
  const score = (grid: Grid): number => findHeader(grid, recognise)?.score ?? 0;
  if (startsWith(bytes, 'd0cf11e0')) {
    throw inputError('This is an old XLS workbook, or one with a password. Save it as XLSX without a password.', path);
  }
  if (startsWith(bytes, '504b0304')) {
    const { readWorkbook } = await import('./workbook.js');
    return { grid: chooseSheet(readWorkbook(bytes, path), source, (grid) => score(grid) >= 2), warnings: [] };
  }
  if (source.sheet !== null)
    throw fileError(source.file, `${path} is not a workbook, so it has no sheets. Remove the sheet's name.`);
  const { text, warnings } = await decode(bytes, path, source.encoding ?? undefined);
  const { readDelimited } = await import('./delimited.js');
  return { grid: readDelimited(text, path, HEADER_WITHIN_ROWS, score), warnings };
}
