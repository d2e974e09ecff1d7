import { expect, test } from 'vitest';
import { device, evaluationFor, problemsIn, rowFor, WIFI } from '../support/device.js';

const limitAt = async (mhz, rule, exposure) =>
  (await rowFor({ ...WIFI, frequency: `${mhz} MHz` }, { rules: [rule], exposure })).limit_w_m2;

test.each([
  [150, 9.55],
  [900, 21.485],
  [1800, 42.971],
  [2450, 48.344],
  [28_000, 48.344],
])("the EU's workers at %d MHz", async (mhz, limit) => {
  expect(await limitAt(mhz, 'eu-2013-35', 'occupational')).toBeCloseTo(limit, 3);
});

test.each([
  [150, 2, 2],
  [433.92, 2.8928, 2.1696],
  [920, 6.1333, 4.6],
  [1800, 10, 9],
  [3500, 10, 10],
  [5800, 10, 10],
  [28_000, 10, 10],
])('Japan and Korea at %d MHz', async (mhz, japan, korea) => {
  expect([await limitAt(mhz, 'jp', 'public'), await limitAt(mhz, 'kr', 'uncontrolled')]).toEqual([
    expect.closeTo(japan, 4),
    expect.closeTo(korea, 4),
  ]);
});

test.each(['jp', 'kr'])('23 dBm at 20 cm under %s', async (rule) => {
  expect(await evaluationFor(WIFI, { rules: [rule] })).toMatchObject({
    worst_ratio: expect.closeTo(0.0397, 4),
    min_distance_cm: expect.closeTo(3.98, 2),
  });
});

test.each([
  ['none', 0.39694],
  ['ground', 1.01618],
])("Japan's calculation with %s reflection", async (reflection, wM2) => {
  expect((await rowFor(WIFI, { rules: ['jp'], reflection })).density_w_m2).toBeCloseTo(wM2, 4);
});

test.each([
  ['eu-2013-35', 'general', /workers only/],
  ['jp', 'occupational', /general public only/],
  ['kr', 'controlled', /general public only/],
])('%s refuses the tier %s', async (rule, exposure, cause) => {
  expect(await problemsIn(device(WIFI, { rules: [rule], exposure }))).toMatchObject([
    { message: expect.stringMatching(cause) },
  ]);
});
