import { type Findings, InputError, type Problem, type Warning } from '../base/errors.js';
import { type Files, fileReference } from '../base/files.js';
import { quoted } from '../base/suggest.js';
import { oneLine } from '../base/text.js';
import { type ListNode, type MapNode, mapNode, type Node, originAt, problemAt, textNode } from '../input/tree.js';
import { doubtsAbout } from '../sheet/doubts.js';
import { columnLetters } from '../sheet/grid.js';
import { type Heading, splitHeading } from '../sheet/heading.js';
import { type Column, isBlank, layOut, type Recognise, type TableLayout } from '../sheet/layout.js';
import { openTable, type TableSource } from '../sheet/open.js';
import { checkPreamble } from '../sheet/preamble.js';
import { looksLikeInput, type Meaning, meaningOf } from '../sheet/transmitter-columns.js';
import { KEY_OF, settleMeanings, transmitterRows } from '../sheet/transmitter-rows.js';
import { transmitterIds, unknownPath } from './override/target.js';
import { tableSchema } from './schema/scenario.js';
import { validate } from './schema/validate.js';
import { variantMeaning, variantRows } from './variant-rows.js';

/** How a table's columns were read. */
export interface TableReading {
  file: string;
  sheet: string | null;
  rows: number;
  columns: { column: string; heading: string; key: string | null; unit: string | null }[];
}

const IGNORE = 'ignore';

export interface NamedTable extends TableSource {
  /** The user's own meanings, by heading in lower case. */
  chosen: Map<string, { heading: Heading; node: Node }>;
}

/** A table is named as `list.xlsx`, as `list.xlsx#Sheet`, or by a map. */
export function namedTable(node: Node, key: string, files: Files): NamedTable {
  if (node.kind === 'map' && !node.entries.has('file')) {
    const message = 'This must be a list, each item starting with "- ", or name a table under "file:".';
    throw new InputError([problemAt(node.at, key, message)]);
  }
  const [, path, sheet] = (node.kind === 'text' && /^(.+?\.xls[xm])\s*#(.+)$/i.exec(node.text ?? '')) || [];
  const map = node.kind === 'map' ? node : mapNode([['file', path ? textNode(path, node.at) : node]], node.at);
  const problems: Problem[] = [];
  const fields = validate(tableSchema, map, key, problems);
  if (!fields) throw new InputError(problems);
  const chosen = Object.entries(fields.columns ?? {}).map(([typed, meaning]) => {
    const choice = { heading: splitHeading(meaning), node: textNode(typed, originAt(map, ['columns', typed])) };
    return [oneLine(typed).toLowerCase(), choice] as const;
  });
  return {
    file: fileReference(files, fields.file, { ...node.at, path: key }),
    sheet: sheet ?? fields.sheet,
    encoding: fields.encoding,
    chosen: new Map(chosen),
  };
}

/** Gives each column its meaning. One that has none is reported, unless the user set it aside. */
function assignMeanings(
  layout: TableLayout,
  table: NamedTable,
  recognise: Recognise,
  unknown: (column: Column) => string | null,
): { meanings: Map<Column, string>; warnings: Warning[] } {
  const meanings = new Map<Column, string>();
  const problems: Problem[] = [];
  const warnings: Warning[] = [];
  for (const column of layout.columns) {
    const choice = table.chosen.get(oneLine(column.typed).toLowerCase());
    column.unit = choice?.heading.unit ?? column.unit;
    const meaning = recognise(column, column.typed);
    if (meaning === IGNORE) continue;
    if (meaning) meanings.set(column, meaning);
    else if (choice)
      problems.push(
        problemAt(
          choice.node.at,
          'columns',
          `${quoted(choice.heading.name)} is not a key. Use a key such as power, or ignore.`,
        ),
      );
    else if (column.typed || layout.rows.some(({ cells }) => !isBlank(cells[column.index]?.shown ?? ''))) {
      const refusal = unknown(column);
      const message = `${layout.grid.file}: column ${columnLetters(column.index)}, ${quoted(column.typed)}, is not understood and was left out.`;
      if (refusal) problems.push(problemAt(column.at, null, refusal));
      else warnings.push({ code: 'unknown-column', message });
    }
  }
  for (const [typed, { node }] of table.chosen) {
    if (layout.columns.some((column) => oneLine(column.typed).toLowerCase() === typed)) continue;
    problems.push(
      problemAt(node.at, 'columns', `The table has no column ${quoted(typed)}. Copy the heading as it stands there.`),
    );
  }
  if (problems.length > 0) throw new InputError(problems);
  return { meanings, warnings };
}

function holdsQuantities(layout: TableLayout, { index }: Column): boolean {
  return layout.rows.some(({ cells }) =>
    /^(±|\+\/-)|^[^\p{L}]*\d\s*(db[mwid]?|m?w|[cm]m|%)$/iu.test(cells[index]?.exact.slice(0, 200) ?? ''),
  );
}

/** Reads the table that `node` names into the list that YAML would have given. */
export async function readTable(
  table: NamedTable,
  key: 'transmitters' | 'variants',
  root: MapNode,
  files: Files,
): Promise<Findings & { rows: ListNode; reading: TableReading }> {
  const ids = key === 'variants' ? transmitterIds(root) : null;
  const recognise: Recognise = (heading, typed) => {
    const chosen = table.chosen.get(oneLine(typed).toLowerCase())?.heading;
    if (chosen?.name.toLowerCase() === IGNORE) return IGNORE;
    return ids ? variantMeaning(root, chosen ?? heading) : meaningOf(chosen ?? heading);
  };
  const { grid, ...opened } = await openTable(table, recognise, files);
  const layout = layOut(
    grid,
    recognise,
    ids ? '"id" and a path such as "product.model"' : '"Frequency (MHz)", "Power (dBm)" and "Gain (dBi)"',
  );

  const unknown = (column: Column): string | null => {
    if (ids && /[\w*]\.\w/.test(column.name)) return unknownPath(root, column.name);
    if (!looksLikeInput(column, holdsQuantities(layout, column))) return null;
    const example = ids ? `${ids[0]}.power (dBm)` : 'Power (dBm)';
    return `The column ${quoted(column.typed)} looks like an input, but is not understood. Rename it, as in "${example}", or write ${key}: { file: …, columns: { ${quoted(column.typed)}: ignore } } with a key in place of ignore to use it.`;
  };
  const { meanings, ...assigned } = assignMeanings(layout, table, recognise, unknown);
  if (!ids) settleMeanings(meanings as Map<Column, Meaning>);
  const doubts = [...checkPreamble(layout, recognise), ...doubtsAbout(layout, meanings, ids !== null)];
  const findings: Findings = { problems: [], warnings: [...opened.warnings, ...assigned.warnings, ...doubts] };

  const items = ids
    ? variantRows(layout, meanings, findings.problems)
    : transmitterRows(layout, meanings as Map<Column, Meaning>, findings);
  const columns = layout.columns
    .filter(({ typed }) => typed)
    .map((column) => {
      const meaning = meanings.get(column) ?? null;
      return {
        column: columnLetters(column.index),
        heading: column.typed,
        key: KEY_OF[meaning as Meaning] ?? meaning,
        unit: meaning && column.unit,
      };
    });
  return {
    ...findings,
    rows: { kind: 'list', items, at: layout.columns[0]?.at ?? table.file.namedAt },
    reading: { file: grid.file, sheet: grid.sheet, rows: items.length, columns },
  };
}
