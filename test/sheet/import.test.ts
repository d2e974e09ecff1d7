import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { memoryFiles } from '../../src/base/memory-files.js';
import { importSheet } from '../../src/scenario/import/import.js';
import { run } from '../support/cli.js';
import { problemsIn, resultFor } from '../support/device.js';
import { AWKWARD, folder } from '../support/files.js';

const HEAD = 'Frequency (MHz),Power (dBm),Gain (dBi)';
const imported = (content, options = { distance: '20 cm' }) =>
  importSheet(memoryFiles([['t.csv', content]]), 't.csv', options);

test.each([
  ['channels and modes', '802.11b,2412\n802.11b,2462\n802.11g,2437', [3]],
  ['two Wi-Fi bands', '802.11b,2412\n802.11g,2437\n802.11a,5200\n802.11ac,5775', [2, 2]],
  ['Wi-Fi and Bluetooth', '802.11b,2412\nBLE,2402', []],
  ["one modem's bands", 'GSM 850,824\nLTE B2,1850\nn77,3300', [3]],
  ['chains', '11n Ant 1,2412\n11n Ant 2,2412', []],
  ['the channels of two chains', '11n Ant 1,2412\n11n Ant 2,2412\n11n Ant 1,2437\n11n Ant 2,2437', [2, 2]],
  ['a row that stands twice', '11n MIMO,2412\n11n MIMO,2412', []],
  ['two numbered radios', 'WLAN 1 11a,5200\nWLAN 2 11a,5775', []],
  ['rows of no known kind', 'FSK,2412\nOOK,2437', []],
])('import groups %s rightly', async (_, rows, sizes) => {
  const { groups } = await imported(`Mode,${HEAD}\n${rows.replace(/$/gm, ',20,3')}`);
  expect(groups.map(({ ids }) => ids.length)).toEqual(sizes);
});

test('the scenario has readable ids, source cells and the details above the table', async () => {
  const work = folder({
    'My list.csv': `Product:,Wren\nFCC ID:,2ZZZZ-WR2\n\nMode,${HEAD},Power Density at 25 cm (mW/cm2)\n802.11b,2412,27,3,0.1273\n802.11b,2462,20,3,0.0254\nLTE Band 12,699,24,1,0.0403\n`,
  });
  const { stdout, code } = await run(work, ['import', 'My list.csv']);
  expect([code, stdout]).toEqual([
    0,
    expect.stringMatching(/confirm rows 5-7.*wifi-b-2412, wifi-b-2462 are one radio/s),
  ]);
  const text = work.read('My list.yaml');
  expect(parse(text)).toMatchObject({
    product: { name: 'Wren', fcc_id: '2ZZZZ-WR2' },
    distance: '25 cm',
    transmitters: [{ id: 'wifi-b-2412', power: '27 dBm' }, { radio: 'wlan-2g' }, { id: 'lte-band-12' }],
  });
  expect(text).toMatch(/# My list.csv: row 7, column A, confirmed/);
  expect((await resultFor(text)).evaluations[0].worst_ratio).toBeCloseTo(0.1273 + 0.0403 / 0.466, 3);

  const again = await run(work, ['import', 'My list.csv', '--name', 'Other']);
  expect([again.code, again.stderr, work.read('My list.yaml')]).toEqual([
    2,
    expect.stringMatching(/exists already/),
    text,
  ]);
});

test.each([
  ['a distance', `${HEAD}\n2412,20,3`, {}, /gap/],
  ['a gain', `${HEAD}\n2412,20,`, undefined, /gap/],
  ['a unit', 'Frequency (MHz),Power,Gain (dBi)\n2412,20,3', undefined, /gap/],
  ['a column', `${HEAD},Extra (dB)\n2412,20,3,6`, undefined, /Extra/],
  ['a duty factor', 'Frequency (MHz),Duty Cycle (%),EIRP (dBm)\n824,50,10', undefined, /may hold it/],
  ['a result that fails', `${HEAD},Power Density (mW/cm2)\n2412,20,3,1.2`, undefined, /would fail/],
])('%s that cannot be decided becomes a gap that is refused', async (_, content, options, cause) => {
  const { text, gaps } = await imported(content, options);
  expect(gaps).not.toEqual([]);
  expect((await problemsIn(text))[0].message).toMatch(cause);
});

test("users' text stays text", async () => {
  const label = `${AWKWARD}: # x`;
  const { text } = await imported(`Mode,${HEAD}\n"${label.replaceAll('"', '""')}",2412,20,3`, {
    distance: '20 cm',
    name: 'null',
  });
  expect(parse(text)).toMatchObject({ product: { name: 'null' }, transmitters: [{ mode: label }] });
  expect(await problemsIn(text)).toEqual([]);
});

test('a file without a table writes nothing', async () => {
  const work = folder({ 't.csv': 'a,b\n1,2\n' });
  expect([(await run(work, ['import', 't.csv'])).code, existsSync(work.at('t.yaml'))]).toEqual([2, false]);
});

test.each(['check', 'build'])('given a sheet, %s points to import', async (command) => {
  expect((await run(folder({ 't.xlsx': 'x' }), [command, 't.xlsx'])).stderr).toMatch(/mpe-report import "t.xlsx"/);
});
