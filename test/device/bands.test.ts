import { expect, test } from 'vitest';
import { BAND_NAMES, bandNamed } from '../../src/device/bands.js';
import { device, problemsIn, resultFor, rowFor, warningsFor } from '../support/device.js';

const row = (more) => ({ power: '25 dBm', gain: '0 dBi', ...more });

// The highest gain at 25 dBm and 20 cm: by the FCC's cap, by its limit, and by Canada's limit.
test.each([
  ['LTE 71', 663, 11.921, 8.467, 5.476],
  ['LTE Band 12', 699, 11.921, 8.697, 5.633],
  ['B13', 777, 11.921, 9.156, 5.947],
  ['lte-b14', 788, 11.921, 9.217, 5.989],
  ['WCDMA V', 824, 15.601, 9.411, 6.122],
  ['GSM 850', 824, 15.601, 9.411, 6.122],
  ['WCDMA Band IV', 1710, 5, 12.013, 8.288],
  ['PCS1900', 1850, 8.01, 12.013, 8.522],
  ['Band 30', 2305, -1.021, 12.013, 9.175],
  ['5G NR n41', 2496, 8.01, 12.013, 9.411],
  ['n48', 3550, -2, 12.013, 10.456],
])('%s starts at %d MHz', async (band, mhz, cap, fcc, canada) => {
  const { evaluations } = await resultFor(device(row({ band }), { rules: ['fcc', 'ised'] }));
  expect(evaluations.map(({ transmitters }) => transmitters[0])).toMatchObject([
    {
      frequency_mhz: mhz,
      max_gain_cap_dbi: expect.closeTo(cap, 2),
      max_gain_dbi: expect.closeTo(Math.min(cap, fcc), 2),
    },
    { max_gain_cap_dbi: null, max_gain_dbi: expect.closeTo(canada, 2) },
  ]);
});

test.each([
  [{ band: 'n77' }, 3300],
  [{ band: 'U-NII-1' }, 5150],
  [{ band: 'UNII 2C' }, 5470],
  [{ band: 'BLE' }, 2400],
  [{ band: '66', mode: 'LTE' }, 1710],
  [{ band: '850' }, 824],
  [{ mode: 'WCDMA', frequency: '850 MHz' }, 824],
  [{ mode: 'P25', frequency: '850 MHz' }, 850],
  [{ band: 'LTE 29', frequency: '720 MHz' }, 720],
  [{ band: '20 MHz', frequency: '24 GHz' }, 24_000],
])('%j is judged at %d MHz', async (more, mhz) => expect((await rowFor(row(more))).frequency_mhz).toBe(mhz));

test('beside a frequency a band is only a label, and its cap holds under no other rules', async () => {
  expect((await rowFor(row({ band: 'LTE 4', frequency: '1732 MHz' }))).max_gain_cap_dbi).toBeNull();
  const strong = row({ band: 'LTE 4', gain: '6 dBi' });
  expect([await warningsFor(strong), await warningsFor(strong, { rules: ['eu'] })]).toEqual([['cap-exceeded'], []]);
});

test.each([
  [{ band: 'LTE Band 29' }, /no uplink/],
  [{ band: 'n75' }, /no uplink/],
  [{ band: 'LTE 99' }, /not a band that we know/],
  [{ band: 'Band 1', mode: '802.11a' }, /not a band that we know/],
  [{ band: '12' }, /not a band that we know/],
  [{ mode: '802.11b', frequency: '2.412 MHz' }, /thousand times too low/],
  [{ band: '5 GHz', frequency: '5.18 MHz' }, /thousand times too low/],
  [{ band: 'LTE 12', frequency: '699 kHz' }, /thousand times too low/],
  [{ mode: 'NFC', frequency: '13560 MHz' }, /thousand times too high/],
])('%j is refused', async (more, cause) => expect((await problemsIn(device(row(more))))[0].message).toMatch(cause));

test('every name that is offered for completion gives a range', () => {
  expect(BAND_NAMES).toEqual(expect.arrayContaining(['LTE 12', 'NR n77', 'U-NII-2A', 'GSM 850', 'WCDMA V']));
  expect(BAND_NAMES.filter((name) => !bandNamed(name)?.range)).toEqual([]);
});

test.each([
  ['U-NII-2A', '2412 MHz', true],
  ['NR n71', '2412 MHz', true],
  ['GSM 850', '1880 MHz', true],
  ['Bluetooth', '5180 MHz', true],
  ['U-NII-1', '5180-5320 MHz', false],
  ['GSM 900', '900 MHz', false],
])('the band %s beside the frequency %s gives a warning: %s', async (band, frequency, isWarned) => {
  const warnings = await warningsFor(row({ band, frequency }));
  expect(warnings.includes('band-mismatch')).toBe(isWarned);
});
