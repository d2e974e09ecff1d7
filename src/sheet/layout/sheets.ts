import type { Warning } from '../../base/errors.js';
import { fileError, namesOfFile } from '../../base/files.js';
import { quoted } from '../../base/suggest.js';
import type { Grid } from '../grid.js';
import type { Opened, TableSource } from '../open/open.js';

const REVISION =
  /\b(rev(ision)?|old|new|copy|draft|backup|final|superseded|alt|neu|v(er(sion)?)? ?\d|\d{4}-\d\d)|\(\d\)/i;

function listed(grids: Grid[]): string {
  return grids.map(({ sheet }) => quoted(sheet ?? '')).join(', ');
}

/** Sheets are joined, unless they look like issues of one table, or only one may be used. */
export function checkJoinable(tables: Grid[], { file, sheets }: TableSource, mayJoin: boolean): void {
  const isOpen =
    tables.length > 1 && (!mayJoin || (sheets.length === 0 && tables.some(({ sheet }) => REVISION.test(sheet ?? ''))));
  if (!isOpen) return;
  const one = quoted(`${namesOfFile(file.path).name}#${tables[0]?.sheet}`);
  const all = mayJoin ? ', or list those to join under "sheets:"' : '';
  throw fileError(file, `${file.path} has a table on several sheets: ${listed(tables)}. Name one, as in ${one}${all}.`);
}

export function sheetsLeftOut({ others }: Opened, isTable: (grid: Grid) => boolean): Warning[] {
  const tables = others.filter(isTable);
  const message = `${tables[0]?.file}: ${listed(tables)} also ${tables.length > 1 ? 'hold tables' : 'holds a table'} of transmitters, which ${tables.length > 1 ? 'were' : 'was'} left out. List under "sheets:" every sheet that belongs to the product.`;
  return tables.length > 0 ? [{ code: 'sheets-left-out', message }] : [];
}
