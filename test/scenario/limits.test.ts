import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { run } from '../support/cli.js';
import { device, WIFI } from '../support/device.js';
import { folder, MIC_B } from '../support/files.js';

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const withTable = (name, content, key = 'transmitters') => ({
  'a.yaml': device(WIFI, { [key]: name }),
  [name]: content,
});
const underCap = (files) => run(folder(files), ['check', 'a.yaml'], { node: ['--max-old-space-size=256'] });

test.each([
  ['a large scenario', () => ({ 'a.yaml': MIC_B + '#'.repeat(3e6) }), /limit of 2 MB/],
  ['a large table', () => withTable('t.csv', 'x'.repeat(6e6)), /limit of 5 MB/],
  ['deep nesting', () => ({ 'a.yaml': `a: ${'['.repeat(1e6)}` }), /limit of 32 levels/],
  ['many tokens', () => ({ 'a.yaml': `a: [${'1,'.repeat(9e5)}]` }), /limit of 500000 YAML tokens/],
  [
    'aliases that multiply',
    () => ({ 'a.yaml': `k0: &a0 x\n${lines(20, (n) => `k${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`)}` }),
    /aliases expand past/,
  ],
  [
    'a workbook that unpacks large',
    () => withTable('t.xlsx', zipSync({ 'xl/a.xml': new Uint8Array(1e8), b: strToU8('') })),
    /Unpacked.*20 MB/,
  ],
  [
    'many transmitters',
    () => withTable('t.csv', `frequency,eirp\n${lines(5001, () => '1 GHz,1 mW')}`),
    /limit of 5000/,
  ],
  ['many variants', () => withTable('v.csv', `id\n${lines(10_001, (n) => `v${n}`)}`, 'variants'), /limit of 10000/],
  ['many rows', () => withTable('t.csv', `frequency,eirp\n${'\n'.repeat(4e6)}`), /limit of 20000 rows/],
  ['many columns', () => withTable('t.csv', `frequency,eirp${',x'.repeat(2e6)}`), /256 columns/],
  ['a long value', () => ({ 'a.yaml': device({ ...WIFI, power: `${'1 '.repeat(5e5)}dBm` }) }), /longer than 200/],
])('%s is refused within 256 MB', async (_, files, limit) => {
  const { code, stderr } = await underCap(files());
  expect(stderr).toMatch(limit);
  expect(code).toBe(2);
});

test('5,000 transmitters, all on together, fit in the same memory', async () => {
  const { code, stdout } = await underCap(withTable('t.csv', `frequency,eirp\n${lines(5000, () => '2 GHz,1 mW')}`));
  // 5 W over the 5026.5 cm² of a 20 cm sphere.
  expect(stdout).toContain('sum 0.995');
  expect(code).toBe(0);
});
