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

const RADIATED = { frequency: '2412 MHz', eirp: '33 dBm', gain: '3 dBi', loss: '2 dB' };

test.each([
  [RADIATED, ['gain=12 dBi'], 42, false],
  [RADIATED, ['gain+=1 dB', 'loss=0.5 dB'], 35.5, false],
  [RADIATED, ['loss='], 35, false],
  [RADIATED, ['gain=[3 dBi, 3 dBi]', 'mimo=correlated'], 36.0103, false],
  [RADIATED, ['gain=12 dBi', 'eirp=34 dBm'], 34, false],
  [RADIATED, ['eirp=34 dBm', 'gain=12 dBi'], 34, false],
  [RADIATED, ['gain=0 dBi'], 33, true],
  [RADIATED, ['gain+=3 dB', 'loss+=3 dB'], 36, true],
  [{ frequency: '1 GHz', erp: '1 W', gain: '0 dBd' }, ['gain=3 dBd'], 35.15, false],
  [{ frequency: '1 GHz', field: '95.2288 dBuV/m @ 3 m', gain: '0 dBi' }, ['gain=2 dBi'], 2, false],
])('%j with %j radiates %d dBm', async (row, changes, expected, isWarned) => {
  const { evaluations, warnings } = await after(row, ...changes);
  expect(dbm(evaluations[0].transmitters[0].eirp_mw)).toBeCloseTo(expected, 3);
  expect(warnings.some(({ code }) => code === 'radiated-unchanged')).toBe(isWarned);
});

test("a variant's better antenna raises the radiated figure", async () => {
  const { evaluations } = await resultFor(device(RADIATED, { variants: [{ id: 'a', set: { 'tx1.gain': '12 dBi' } }] }));
  // 42 dBm is 15,849 mW, over the 5026.5 cm² of a 20 cm sphere.
  expect(evaluations[0].worst_ratio).toBeCloseTo(3.153, 3);
});

test('a gain for a radiated figure that had none is refused', async () => {
  const problems = await problemsIn(device({ ...RADIATED, gain: undefined }), { set: ['tx1.gain=6 dBi'] });
  expect(problems).toMatchObject([{ path: 'tx1.gain', message: expect.stringContaining('no earlier gain') }]);
});

const RADIOS = [
  { ...WIFI, id: 'a', radio: 'Wi-Fi 2.4' },
  { ...WIFI, id: 'b', radio: 'Wi-Fi 2.4' },
  { ...WIFI, id: 'bt', radio: 'bt' },
  { ...WIFI, id: 'le', radio: 'bt' },
  { id: 'radar', frequency: '60 GHz', eirp: '10 dBm' },
];

test.each([
  [{}, ['wi-fi 2.4.power+=1 dB'], [24, 24, 23, 23, 10]],
  [{}, ['*.power+=1 dB'], [24, 24, 24, 24, 11]],
  [{}, ['bt.power=0 dBm'], [23, 23, 3, 23, 10]],
  [{ set: { '*.duty': '10 %', 'a.duty': '100 %' } }, [], [23, 13, 13, 13, 0]],
  [
    { variants: [{ id: 'v', set: { 'Wi-Fi 2.4.gain': '5 dBi' } }] },
    ['variants.v.*.tolerance=1 dB'],
    [26, 26, 24, 24, 11],
  ],
])('a radio or * in %j and %j gives %j', async (more, set, expected) => {
  const { evaluations } = await resultFor(device(RADIOS, more), { set });
  expect(evaluations[0].transmitters.map(({ eirp_mw }) => Number(dbm(eirp_mw).toFixed(6)))).toEqual(expected);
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
