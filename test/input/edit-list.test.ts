import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { removeKey, renameKey, setValue } from '../../src/input/yaml/edit.js';
import { editItems, insertItems, removeItems, replaceEntry } from '../../src/input/yaml/edit-list.js';

const BLOCK = `# top
rows:
  # about a
  - id: a   # first
    power: 1 W
    # loss: 1 dB
  # about b
  - id: b
    power: 2 W
  -
    id: c
    power: 3 W

# about the end
end: x
`;
const ROWS = parse(BLOCK).rows;

describe.each([
  ['block', BLOCK],
  ['Windows lines', BLOCK.replaceAll('\n', '\r\n')],
  ['level with its key', BLOCK.replace(/^ {2}/gm, '')],
  ['a row to a line', `end: x\nrows:\n${ROWS.map(({ id, power }) => `  - { id: ${id}, power: ${power} }`).join('\n')}`],
  ['flow', 'rows: [{id: a, power: 1 W}, {id: b, power: 2 W}, {id: c, power: 3 W}]\nend: x\n'],
  ['JSON', JSON.stringify({ rows: ROWS, end: 'x' }, null, 2)],
])('%s', (style, text) => {
  const gives = (edited, rows) => {
    expect((style === 'JSON' ? JSON.parse : parse)(edited)).toEqual({ rows, end: 'x' });
    expect(/(?<!\r)\n/.test(edited)).toBe(style !== 'Windows lines');
  };

  test.each([[0], [1], [2], [0, 1], [1, 2], [0, 2], [0, 1, 2]].map((own) => [own]))('without %j', (gone) => {
    const left = ROWS.filter((_, index) => !gone.includes(index));
    gives(removeItems(text, 'rows', gone), left.length > 0 ? left : undefined);
  });

  test.each([0, 1, 2])('with two more after %i', (after) => {
    const added = [{ id: 'n: 1' }, { id: 'm', power: ['1 W', '1,5 W'] }];
    gives(insertItems(text, 'rows', added, after), ROWS.toSpliced(after + 1, 0, ...added));
  });

  test('with each edited', () => {
    const edits = new Map([
      [0, (item) => removeKey(item, ['id'])],
      [1, (item) => setValue(item, ['gain'], '1,5 dBi')],
      [2, (item) => renameKey(setValue(item, ['power'], '9 W'), ['power'], 'eirp')],
    ]);
    gives(editItems(text, 'rows', edits), [
      { power: '1 W' },
      { ...ROWS[1], gain: '1,5 dBi' },
      { id: 'c', eirp: '9 W' },
    ]);
  });

  test('replaced', () => gives(replaceEntry(text, 'rows', [{ id: 'z' }]), [{ id: 'z' }]));
});

test('a row takes its own comments with it, and no others', () => {
  expect(removeItems(BLOCK, 'rows', [0]).match(/#.*/g)).toEqual(['# top', '# about b', '# about the end']);
  expect(insertItems(BLOCK, 'rows', [{ id: 'n' }], 0)).toBe(BLOCK.replace('  # about b', '  - id: n\n$&'));
});
