import type { Findings } from '../../base/errors.js';
import { quoted } from '../../base/suggest.js';
import { problemAt } from '../../input/tree.js';
import { cellOrigin, columnLetters, isBlank } from '../grid.js';
import type { Block } from '../layout/blocks.js';
import { type Choices, choiceFor, IGNORE } from './columns.js';
import { suspicionOf } from './settle.js';

/** Every column with figures must be accounted for. `isConfirmed` says that the results are met without the unknown. */
export function unaccounted({ grid, columns, lines }: Block, isConfirmed: boolean): Findings {
  const findings: Findings = { problems: [], warnings: [] };
  const rows = lines.filter(({ isTotal }) => !isTotal).map(({ row }) => row);
  for (const column of columns.filter(({ kind, isChosen }) => kind === null && !isChosen)) {
    const suspicion = suspicionOf(column, rows);
    const name = column.typed ? quoted(column.typed) : `column ${columnLetters(column.index)}`;
    const row = rows.find(({ cells }) => !isBlank(cells[column.index]?.shown ?? ''));
    const refuse = (message: string): number =>
      findings.problems.push(
        problemAt(column.typed || !row ? column.at : cellOrigin(grid, row, column.index), null, message),
      );
    if (suspicion === 'input')
      refuse(
        `The column ${name} looks like an input, but is not understood. Rename it, as in "Power (dBm)", or give its key under "columns:", as in { ${name}: gain }.`,
      );
    else if (suspicion === 'figures' && !isConfirmed)
      refuse(
        `${column.typed ? `The column ${name} is not understood` : 'This cell has no heading'}, and no result of the sheet shows that its figures play no part. Give its key under "columns:", as in { ${name}: gain }. If it holds no RF figure, head it "Remark", or use ignore as its key.`,
      );
    else if (suspicion)
      findings.warnings.push({
        code: 'unknown-column',
        message: `${grid.file}: column ${columnLetters(column.index)}, ${quoted(column.typed)}, is not understood and was left out.`,
      });
  }
  return findings;
}

/** The user's own meanings must each find a column, and be a meaning. */
export function unusedChoices(blocks: Block[], choices: Choices): Findings['problems'] {
  const columns = blocks.flatMap((block) => block.columns);
  return [...choices].flatMap(([typed, { meaning, at }]) => {
    const column = columns.find((own) => choiceFor(own, choices) === typed);
    if (!column)
      return [
        problemAt(at, 'columns', `The table has no column ${quoted(typed)}. Copy the heading as it stands there.`),
      ];
    const isKnown = column.kind !== null || meaning.toLowerCase() === IGNORE;
    return isKnown
      ? []
      : [problemAt(at, 'columns', `${quoted(meaning)} is not a key. Use a key such as power, or ignore.`)];
  });
}
