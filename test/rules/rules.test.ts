import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runReferenceCases } from '../../src/doctor/reference.js';
import { RULE_SETS } from '../../src/rules/index.js';
import { rowFor } from '../support/device.js';
import { folder, inProject } from '../support/files.js';

const at = (frequency, rule, exposure = 'general', distance = '20 cm') =>
  rowFor({ frequency: `${frequency} MHz`, eirp: '1 mW' }, { rules: [rule], exposure, distance });
const threshold = (row, test) => row.exemptions.find((exemption) => exemption.test === test).threshold_mw;

test('the conformance suite holds', async () => {
  const checks = await runReferenceCases();
  expect(checks.filter(({ ok }) => !ok)).toEqual([]);
  expect(checks.length).toBeGreaterThan(80);
});

test('the conformance suite can fail', async () => {
  const wrong = {
    id: 'x',
    source: '',
    scenario: { transmitters: [{ frequency: '2 GHz', eirp: '1 W' }] },
    expect: { 'transmitters.0.limit_w_m2': [9, 0.5], verdict: 'exceeds' },
  };
  expect((await runReferenceCases(folder({ 'x.yaml': [wrong] }).path)).map(({ ok }) => ok)).toEqual([false, false]);
});

// MHz; then in W/m²: Canada 1999, Canada 2015 public and controlled; the e.i.r.p. threshold in W; EU; ICNIRP 1998 workers.
test.each([
  [13.56, null, 2, 10, 1, 2, 10],
  [27.12, null, 1.7175, 8.5873, 0.8622, 2, 10],
  [150, 2, 1.291, 7.9057, 0.6, 2, 10],
  [433.92, 2.8928, 1.6617, 13.4462, 0.8311, 2.1696, 10.848],
  [868, 5.7867, 2.6688, 19.0176, 1.3349, 4.34, 21.7],
  [902, 6.0133, 2.7398, 19.3865, 1.3704, 4.51, 22.55],
  [1900, 10, 4.5586, 28.1367, 2.2802, 9.5, 47.5],
  [2402, 10, 5.3508, 31.6361, 2.6764, 10, 50],
  [2412, 10, 5.366, 31.7019, 2.684, 10, 50],
  [5180, 10, 9.0471, 46.4581, 4.5253, 10, 50],
  [28000, 10, 10, 50, 5, 10, 50],
])('limits outside the US at %d MHz', async (mhz, old, general, controlled, eirpW, eu, workers) => {
  const limit = async (...args) => (await at(mhz, ...args)).limit_w_m2;
  // Without a density in the table, 28 V/m sets the limit: 28² / 377.
  expect(await limit('ised-sc6-1999')).toBeCloseTo(old ?? 2.0796, 3);
  for (const rule of ['ised', 'ised-rss102-5']) {
    expect(await limit(rule)).toBeCloseTo(general, 3);
    expect(await limit(rule, 'occupational')).toBeCloseTo(controlled, 3);
    expect(threshold(await at(mhz, rule), 'ised-eirp') / 1000).toBeCloseTo(eirpW, 3);
  }
  for (const rule of ['eu', 'icnirp-1998', ...(mhz > 30 ? ['icnirp-2020', 'au'] : [])])
    expect(await limit(rule)).toBeCloseTo(eu, 3);
  for (const rule of ['icnirp-1998', ...(mhz > 30 ? ['icnirp-2020', 'au'] : [])])
    expect(await limit(rule, 'occupational')).toBeCloseTo(workers, 3);
});

// MHz; then general and occupational, in mW/cm².
test.each([
  [1, 100, 100],
  [1.34, 100, 100],
  [10, 1.8, 9],
  [146, 0.2, 1],
  [900, 0.6, 3],
  [100000, 1, 5],
])('FCC limits at %d MHz', async (mhz, general, occupational) => {
  for (const rule of ['fcc', 'fcc-1996']) {
    expect((await at(mhz, rule)).limit_w_m2).toBeCloseTo(general * 10, 9);
    expect((await at(mhz, rule, 'occupational')).limit_w_m2).toBeCloseTo(occupational * 10, 9);
  }
});

test.each([
  ['ised-sc6-1999', 'general', 100, 377 * 0.073 ** 2],
  ['ised-sc6-1999', 'occupational', 50, 60 ** 2 / 377],
  ['ised-sc6-1999', 'occupational', 900, 30],
  ['icnirp-2020', 'general', 13.56, (300 / 13.56 ** 0.7) ** 2 / 377],
  ['au', 'general', 30, 377 * (2.2 / 30) ** 2],
])('%s, %s, at %d MHz', async (rule, tier, mhz, expected) => {
  expect((await at(mhz, rule, tier)).limit_w_m2).toBeCloseTo(expected, 9);
});

test.each([
  ['699-960', 'fcc', 699, 4.66],
  ['10-25', 'fcc', 25, 2.88],
  ['20-400', 'fcc', 30, 2],
  ['5150-5850', 'fcc', 5150, 10],
  ['30-400', 'ised', 48, 8.944 / Math.sqrt(48)],
  ['6000', 'ised', 6000, 10],
])('the range %s MHz under %s is worst at %d MHz', async (range, rule, mhz, limit) => {
  expect(await at(range, rule)).toMatchObject({ frequency_mhz: mhz, limit_w_m2: expect.closeTo(limit, 9) });
});

describe('thresholds', () => {
  const MM = [5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 100, 200, 400];
  test.each([
    [300, [38.88, 65.26, 88.36, 109.54, 129.42, 148.31, 166.41, 183.87, 200.78, 217.23, 364.61, 612, 612]],
    [450, [22.01, 44.37, 66.86, 89.44, 112.09, 134.78, 157.52, 180.29, 203.1, 225.93, 455.42, 918, 918]],
    [835, [9.25, 24.64, 43.72, 65.66, 90.02, 116.49, 144.87, 174.97, 206.68, 239.88, 639.23, 1703.4, 1703.4]],
    [1900, [3.36, 12.1, 25.59, 43.53, 65.73, 92.05, 122.36, 156.59, 194.64, 236.46, 850.62, 3060, 3060]],
    [2450, [2.74, 10.26, 22.18, 38.33, 58.6, 82.89, 111.14, 143.28, 179.26, 219.03, 818.68, 3060, 3060]],
    [3600, [2.02, 7.98, 17.86, 31.62, 49.25, 70.74, 96.07, 125.25, 158.25, 195.07, 772.61, 3060, 3060]],
    [5800, [1.38, 5.85, 13.66, 24.91, 39.71, 58.12, 80.21, 106.02, 135.6, 168.98, 719.09, 3060, 3060]],
  ])('SAR-based at %d MHz', async (mhz, expected) => {
    for (const [index, mm] of MM.entries())
      expect(threshold(await at(mhz, 'fcc', 'general', `${mm} mm`), 'fcc-sar-based')).toBeCloseTo(expected[index], 2);
  });

  test.each([
    [1, 50, 4_800_000],
    [13.56, 4, 300.206],
    [13.56, 0.2, null],
    [146, 0.2, null],
    [146, 1, 3.83],
    [300, 1, 3.83],
    [444, 1, 5.6832],
    [699, 0.2, 0.357888],
    [915, 0.2, 0.46848],
    [2450, 0.2, 0.768],
    [5800, 0.4, 3.072],
    ['200-900', 0.2, null],
  ])('MPE-based at %s MHz and %d m', async (mhz, metres, watts) => {
    const mw = threshold(await at(mhz, 'fcc', 'general', `${metres} m`), 'fcc-mpe-based');
    expect(mw && mw / 1000).toEqual(watts && expect.closeTo(watts, 3));
  });

  test('each takes its own worst frequency', async () => {
    const row = await at('2402-2480', 'fcc', 'general', '5 mm');
    expect([row.frequency_mhz, row.exemptions[1].frequency_mhz]).toEqual([2402, 2480]);
  });

  test.each([
    [20, 4.49 / Math.sqrt(20)],
    [48, 0.6],
    [300, 0.0131 * 300 ** 0.6834],
    ['299-301', 0.6],
    [6000, 5],
  ])('RSS-102 assigns the edge at %s MHz', async (mhz, watts) => {
    expect(threshold(await at(mhz, 'ised'), 'ised-eirp')).toBeCloseTo(watts * 1000, 6);
  });
});

// The largest steps that the rules' own rounding leaves at an edge: of the density, and of E or H.
const STEPS = {
  'fcc-2021': [0.0025, 0.003],
  'fcc-1996': [0.0025, 0.003],
  'ised-rss102-6': [0.001, 0.0035],
  'ised-rss102-5': [0.001, 0.0035],
  'ised-sc6-1999': [0.001, 0.023],
  'eu-1999-519': [0, 0.035],
  'icnirp-1998': [0, 0.035],
  'icnirp-2020': [0, 0.022],
  'au-rps-s1': [0, 0.022],
  'fcc-2021-v06': [0.0025, 0.003],
  'eu-2013-35': [0, 0.044],
  'jp-radio-act': [0, 0.003],
  'kr-emf': [0, 0.035],
};

describe.each(RULE_SETS)('$id', ({ id, tables }) => {
  test('has its text', () => expect(existsSync(inProject(`templates/rules/${id}.md`))).toBe(true));

  test.each(Object.entries(tables))('the %s table has no gap, and no step beyond rounding', (_, { pieces }) => {
    for (const [index, { span, row }] of pieces.slice(1).entries()) {
      const before = pieces[index];
      expect(span.lowMhz).toBe(before.span.highMhz);
      for (const column of ['density', 'electric', 'magnetic'].filter((name) => row[name] && before.row[name])) {
        const step = Math.abs(row[column].at(span.lowMhz) / before.row[column].at(span.lowMhz) - 1);
        expect(step).toBeLessThanOrEqual(STEPS[id][column === 'density' ? 0 : 1] + 1e-9);
      }
    }
  });

  test.each(Object.entries(tables))('the %s E and H agree with the density within 5 %', (_, { pieces }) => {
    for (const { span, row, at: limitAt } of pieces.filter((piece) => !piece.fromFields && piece.row.electric)) {
      for (const f of [span.lowMhz, span.highMhz]) {
        for (const density of [row.electric.at(f) ** 2 / 377, 377 * row.magnetic.at(f) ** 2])
          expect(Math.abs(density / limitAt(f) - 1)).toBeLessThan(0.05);
      }
    }
  });
});
