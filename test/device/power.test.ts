import { expect, test } from 'vitest';
import { dbm, evaluationFor, rowFor, WIFI } from '../support/device.js';

const radiated = (figure) => ({ frequency: '2450 MHz', ...figure });
const gains = (...dbi) => dbi.map((gain) => `${gain} dBi`);

test.each([
  [{ ...WIFI, tolerance: '1 dB', loss: '2 dB', duty: '10 %' }, 12],
  [{ ...WIFI, tolerance: '100 %' }, 26.0103],
  [{ ...WIFI, power: '19 ± 1 dBm', tolerance: '1 dB' }, 23],
  [{ ...WIFI, eirp: '23.08 dBm' }, 23.08],
  [{ ...WIFI, eirp: '22.92 dBm' }, 23],
  [{ ...WIFI, tolerance: '1 dB', eirp: '23 dBm' }, 24],
  [{ ...WIFI, tolerance: '1 dB', eirp: '24 dBm' }, 24],
  [radiated({ erp: '20 dBm' }), 22.15],
  [radiated({ eirp: '20 dBm', gain: '6 dBi', loss: '3 dB', tolerance: '1 dB' }), 21],
  [radiated({ field: '96.72 dBuV/m @ 3 m' }), dbm(1.40968)],
  [{ ...WIFI, power: ['17 dBm', '18 dBm'], gain: '0 dBi' }, 20.539],
  [{ ...WIFI, gain: gains(3, 5), mimo: 'correlated' }, 27.0677],
  [{ ...WIFI, gain: gains(3, 5), mimo: 'uncorrelated' }, 24.1141],
  [{ ...WIFI, gain: gains(3, 5), mimo: 'cdd' }, 25],
  [{ ...WIFI, gain: gains(3, 3, 3, 3, 3, 3, 3, 3), mimo: 'cdd', streams: 4 }, 24.5051],
  [{ ...WIFI, gain: gains(3, 3, 3, 3), mimo: 'correlated', streams: 2 }, 26.0103],
  [{ ...WIFI, power: ['20 dBm', '20 dBm'], mimo: 'correlated' }, 29.0206],
  [{ ...WIFI, power: ['17 dBm', '18 dBm'], gain: gains(3, 5), mimo: 'correlated' }, 27.6067],
  // Chain by chain: 100 mW × 10 + 1 mW × 1. The formula for equal chains would give 27.4 dBm.
  [{ ...WIFI, power: ['20 dBm', '0 dBm'], gain: gains(10, 0), mimo: 'uncorrelated' }, dbm(1001)],
])('%j radiates %d dBm', async (row, expected) => {
  expect(dbm((await rowFor(row)).eirp_mw)).toBeCloseTo(expected, 3);
});

test('the formula for equal chains may not hide a failure', async () => {
  // The formula gives 4960 mW, inside the 5026.5 mW that 20 cm allows; the chains add up to 5088 mW.
  const row = { ...WIFI, power: ['29.3 dBm', '30.3 dBm'], gain: gains(3, 5), mimo: 'uncorrelated' };
  expect((await evaluationFor(row)).verdict).toBe('exceeds');
});

test('gain and loss lead from a radiated figure back to the conducted power', async () => {
  expect(dbm((await rowFor(radiated({ eirp: '20 dBm', gain: '6 dBi', loss: '2 dB' }))).conducted_mw)).toBeCloseTo(
    16,
    9,
  );
});

test.each([
  ['none', 1],
  ['ground', 2.56],
  ['full', 4],
])('reflection %s multiplies the density by %d', async (reflection, factor) => {
  expect((await rowFor(radiated({ eirp: '1 W' }), { reflection })).density_w_m2).toBeCloseTo(factor / 0.502655, 4);
});

test.each([
  [1850, { eirp_cap: '2 W' }, 8.01],
  [1710, { eirp_cap: '1 W' }, 5],
  [1710, { eirp_cap: '1 W', duty: '10 %' }, 5],
  [1710, { eirp_cap: '1 W', loss: '1 dB' }, 6],
  [824, { erp_cap: '7 W' }, 9.411],
  [699, { erp_cap: '3 W' }, 8.697],
  [699, { erp_cap: '3 W', duty: '10 %' }, 11.921],
  [777, { erp_cap: '3 W' }, 9.156],
  [788, { erp_cap: '3 W' }, 9.217],
  [663, { erp_cap: '3 W' }, 8.467],
])('25 dBm at %d MHz with %j allows %d dBi', async (mhz, more, expected) => {
  expect((await rowFor({ frequency: `${mhz} MHz`, power: '25 dBm', gain: '0 dBi', ...more })).max_gain_dbi).toBeCloseTo(
    expected,
    3,
  );
});
