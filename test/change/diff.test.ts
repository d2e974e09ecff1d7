import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run } from '../support/cli.js';
import { device, WIFI } from '../support/device.js';
import { folder, MIC_B_TODAY } from '../support/files.js';
import { readPdf } from '../support/pdf.js';

const work = folder({ 'a.yaml': MIC_B_TODAY });
const diffOf = async (files, ...args) =>
  JSON.parse((await run(folder(files), ['diff', ...args, '--json'])).stdout).reports;

test('0.3 dB more takes Canada over its limit, and the FCC not', async () => {
  const { code, stdout, stderr } = await run(work, ['diff', 'a.yaml', '--set', 'wlan24.power+=0.3 dB']);
  expect(stdout).toMatch(/wlan24\.power +29 dBm -> 29\.3 dBm/);
  expect(stdout).toMatch(/fcc-2021 +0\.517 -> 0\.553 +2\.86 -> 2\.57 +compliant -> compliant/);
  expect(stdout).toMatch(/ised-rss102-6 +0\.955 -> 1\.022 +0\.19 -> .0\.10 +compliant -> exceeds/);
  // (1 − 0.0241) / 0.9313 allows 0.203 dB over 29 dBm; 20 cm × √1.022 is 20.22 cm.
  expect(stdout).toMatch(/highest power for wlan24: 29\.20 dBm.*least distance: 20\.3 cm/s);
  expect(stderr).toContain('47 CFR 2.1043');
  expect(code).toBe(1);
});

test('a lower power brings no notice', async () => {
  const { code, stdout, stderr } = await run(work, ['diff', 'a.yaml', '--set', 'wlan24.power=28 dBm']);
  expect([code, stdout, stderr.includes('2.1043')]).toEqual([
    0,
    expect.stringContaining('Headroom left under ised-rss102-6: wlan24 1.20 dB'),
    false,
  ]);
});

test('for a portable, the remedy comes from the exemption', async () => {
  const [{ evaluations }] = await diffOf(
    { 'a.yaml': device({ ...WIFI, power: '2 mW', gain: '0 dBi' }, { distance: '5 mm' }) },
    'a.yaml',
    '--set',
    'tx1.power=10 mW',
  );
  // The threshold is 2.744 mW at 5 mm, and 10.26 mW at 10 mm.
  expect(evaluations[0].remedy).toMatchObject({ highest_power: [{ level: 4.38 }], least_distance_cm: 1 });
});

test('added and removed transmitters and variants are covered', async () => {
  const row = (id) => ({ ...WIFI, id });
  const files = {
    'old.yaml': device([row('a'), row('b')], { variants: [{ id: 'kept' }, { id: 'gone' }] }),
    'new.yaml': device([row('a'), row('c')], { variants: [{ id: 'kept' }, { id: 'fresh' }] }),
  };
  expect(await diffOf(files, 'old.yaml', 'new.yaml')).toMatchObject([
    { variant: 'kept', status: 'changed', added_transmitters: ['c'], removed_transmitters: ['b'] },
    { variant: 'fresh', status: 'added', verdict: { old: null, new: 'compliant' } },
    { variant: 'gone', status: 'removed', verdict: { old: 'compliant', new: null } },
  ]);
});

test.each(['classic', 'lab'])(
  'a %s what-if is marked on every page, and leaves the real report alone',
  async (layout) => {
    const own = folder({ 'a.yaml': MIC_B_TODAY, 'out/a.pdf': 'real' });
    const { stderr } = await run(own, [
      'build',
      'a.yaml',
      '--layout',
      layout,
      '--format',
      'pdf',
      '--set',
      'bt.gain+=1 dB',
    ]);
    expect([readdirSync(own.at('out')).filter((name) => name.endsWith('pdf')), own.read('out/a.pdf')]).toEqual([
      ['a-whatif.pdf', 'a.pdf'],
      'real',
    ]);
    const { pages, text } = await readPdf(own.at('out/a-whatif.pdf'));
    expect(pages.every((page) => page.text.includes('WHAT-IF'))).toBe(true);
    expect(text).toContain('bt.gain+=1 dB');
    expect(stderr).toContain('2.1043');
  },
);
