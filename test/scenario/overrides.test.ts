import { expect, test } from 'vitest';
import { dbm, device, problemsIn, resultFor, WIFI } from '../support/device.js';

const after = async (row, ...set) =>
  resultFor(device({ id: 'wlan2.4', ...row }), { set: set.map((change) => `wlan2.4.${change}`) });

// The base row has an EIRP of 23 dBm.
test.each([
  [WIFI, 'power=15 dBm', 18],
  [WIFI, 'POWER += 1,5 dB', 24.5],
  [WIFI, 'gain-=1 dB', 22],
  [WIFI, 'loss+=2 dB', 21],
  [WIFI, 'duty=10 %', 13],
  [WIFI, 'power=[10 dBm, 10 dBm]', 16.0103],
  [{ ...WIFI, power: '250 mW' }, 'power+=1 dB', 27.9794],
  [{ ...WIFI, power: ['10 dBm', '10 dBm'] }, 'power+=1 dB', 17.0103],
  [{ ...WIFI, power: '19 ± 1 dBm' }, 'power+=1 dB', 24],
  [{ ...WIFI, power: '19 ± 1 dBm' }, 'power=21 dBm', 25],
  [{ ...WIFI, power: '19 ± 1 dBm' }, 'tolerance=3 dB', 25],
  [{ ...WIFI, power: '19 ± 1 dBm' }, 'tolerance+=1 dB', 24],
  [{ ...WIFI, eirp: '23 dBm' }, 'power+=2 dB', 25],
  [{ ...WIFI, eirp: '23 ± 2 dBm' }, 'power+=1 dB', 26],
  [{ ...WIFI, power: '19 ± 1 dBm' }, 'power=30 dBm (1 W)', 34],
  [{ frequency: '1 GHz', field: '95.2288 dBuV/m @ 3 m' }, 'field+=3 dB', 3],
])('%j with %s gives %d dBm', async (row, change, expected) => {
  expect(dbm((await after(row, change)).evaluations[0].transmitters[0].eirp_mw)).toBeCloseTo(expected, 3);
});

test('a new distance is said not to reach a row with its own', async () => {
  const { warnings } = await resultFor(device({ ...WIFI, distance: '50 cm' }), { set: ['distance=10 cm'] });
  expect(warnings.map(({ code }) => code)).toEqual(['distance-unchanged']);
});

test('a new gain beside a radiated figure is said to change nothing', async () => {
  const { warnings } = await after({ frequency: '1 GHz', eirp: '1 W', gain: '0 dBi' }, 'gain=9 dBi');
  expect(warnings.map(({ code }) => code)).toContain('radiated-unchanged');
});

test.each([
  ['tx1.powr=1 dBm', /nearest are: tx1.power/],
  ['tx2.power=1 dBm', /nearest are: tx1.power/],
  ['tx1.power=15', /no unit/],
  ['tx1.power+=1 dBm', /not in a unit/],
  ['tx1.power+=1', /no unit/],
  ['tx1.eirp+=1 dB', /no value to be added to/],
  ['tx1.frequency+=1 MHz', /only levels and distances/],
  ['tx1.power', /not PATH=VALUE/],
])('--set %s is refused', async (change, cause) => {
  expect((await problemsIn(device(WIFI), { set: [change] }))[0].message).toMatch(cause);
});

test("the scenario's set comes first, then the variant's, then the command line's", async () => {
  const scenario = device(WIFI, {
    set: { 'tx1.power': '10 dBm' },
    variants: [{ id: 'a', set: { 'tx1.power+=': '2 dB' } }],
  });
  const { evaluations } = await resultFor(scenario, { set: ['tx1.power+=1 dB', 'distance+=5 cm'] });
  expect(dbm(evaluations[0].transmitters[0].eirp_mw)).toBeCloseTo(16, 9);
  expect(evaluations[0].transmitters[0].distance_cm).toBe(25);
});
