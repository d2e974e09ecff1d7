import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RULE_SETS } from '../../src/rules/index.js';
import { evaluationFor } from '../support/device.js';

const hundredths = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);
const row = fc.record({
  mhz: fc.oneof(fc.integer({ min: 10, max: 2500 }), fc.integer({ min: 10, max: 60_000 })),
  width: fc.integer({ min: 0, max: 600 }),
  dbm: hundredths(-10, 40),
  dbi: hundredths(-5, 15),
  duty: fc.integer({ min: 1, max: 100 }),
  cm: fc.integer({ min: 20, max: 200 }),
  radio: fc.constantFrom('a', 'b', 'c'),
});
const rows = fc
  .array(row, { minLength: 1, maxLength: 6 })
  .map((list) => list.map((own, index) => ({ ...own, id: `t${index}` })));
const rule = fc.constantFrom(...RULE_SETS.map(({ id }) => id));

const typed = ({ id, radio, mhz, width, dbm, dbi, duty, cm }) => ({
  id,
  radio,
  frequency: `${mhz}-${mhz + width} MHz`,
  power: `${dbm} dBm`,
  gain: `${dbi} dBi`,
  duty: `${duty} %`,
  distance: `${cm} cm`,
});
const evaluated = (list, id, spell = typed) => evaluationFor(list.map(spell), { rules: [id] });
const holds = (...args) => fc.assert(fc.asyncProperty(...args), { seed: 20260331, numRuns: 150 });

test('more power or less distance never improves a ratio', () =>
  holds(rows, rule, hundredths(0, 10), hundredths(0, 1), async ([first, ...others], id, db, nearer) => {
    const before = await evaluated([first, ...others], id);
    const after = await evaluated(
      [{ ...first, dbm: first.dbm + db, cm: first.cm - (first.cm - 20) * nearer }, ...others],
      id,
    );
    expect(after.transmitters[0].ratio).toBeGreaterThanOrEqual(before.transmitters[0].ratio);
    expect(after.worst_ratio).toBeGreaterThanOrEqual(before.worst_ratio);
  }));

test('at the minimum distance, and at the highest gain, the ratio is 1', () =>
  holds(row, rule, async (own, id) => {
    const [{ min_distance_cm, max_gain_dbi }] = (await evaluated([own], id)).transmitters;
    expect((await evaluated([{ ...own, cm: min_distance_cm }], id)).transmitters[0].ratio).toBeCloseTo(1, 9);
    expect((await evaluated([{ ...own, dbi: max_gain_dbi }], id)).verdict).toBe('compliant');
    expect((await evaluated([{ ...own, dbi: max_gain_dbi }], id)).worst_ratio).toBeCloseTo(1, 9);
  }));

test('at the combined distance, and with the headroom used up, the worst sum is 1', () =>
  holds(rows, rule, async (list, id) => {
    const { min_distance_cm, transmitters, verdict } = await evaluated(list, id);
    fc.pre(verdict === 'compliant' || min_distance_cm >= 20);
    if (min_distance_cm >= 20)
      expect(
        (
          await evaluated(
            list.map((own) => ({ ...own, cm: min_distance_cm })),
            id,
          )
        ).worst_ratio,
      ).toBeCloseTo(1, 9);
    if (verdict === 'compliant')
      expect(
        (await evaluated(list.with(0, { ...list[0], dbm: list[0].dbm + transmitters[0].headroom_db }), id)).worst_ratio,
      ).toBeCloseTo(1, 9);
  }));

test('row order and the choice of units change nothing', () =>
  holds(rows, rule, async (list, id) => {
    const otherUnits = ({ id, radio, mhz, width, dbm, dbi, duty, cm }) => ({
      id,
      radio,
      frequency: `${mhz / 1000} to ${(mhz + width) / 1000} GHz`,
      power: `${10 ** (dbm / 10) / 1000} W`,
      gain: `${10 ** (dbi / 10)} numeric`,
      duty: `${duty}/100`,
      distance: `${cm / 100} m`,
    });
    const [plain, reversed, converted] = await Promise.all([
      evaluated(list, id),
      evaluated(list.toReversed(), id),
      evaluated(list, id, otherUnits),
    ]);
    expect([reversed.verdict, reversed.worst_ratio]).toEqual([plain.verdict, plain.worst_ratio]);
    expect(converted.worst_ratio / plain.worst_ratio).toBeCloseTo(1, 9);
  }));

test('the worst combination equals brute force', () =>
  holds(rows, rule, async (list, id) => {
    const { transmitters, worst_ratio } = await evaluated(list, id);
    const ratiosOf = (radio) => [0, ...transmitters.filter((own) => own.radio === radio).map(({ ratio }) => ratio)];
    const sums = ratiosOf('a').flatMap((a) => ratiosOf('b').flatMap((b) => ratiosOf('c').map((c) => a + b + c)));
    expect(worst_ratio / Math.max(...sums)).toBeCloseTo(1, 12);
  }));

test("a range's limit and thresholds are no higher than at any frequency in it", () =>
  holds(row, rule, hundredths(0, 1), async (own, id, position) => {
    const [range] = (await evaluated([own], id)).transmitters;
    const [point] = (await evaluated([{ ...own, mhz: own.mhz + own.width * position, width: 0 }], id)).transmitters;
    expect(range.limit_w_m2).toBeLessThanOrEqual(point.limit_w_m2);
    for (const [index, { threshold_mw }] of range.exemptions.entries())
      expect(threshold_mw ?? 0).toBeLessThanOrEqual(point.exemptions[index].threshold_mw ?? 0);
  }));
