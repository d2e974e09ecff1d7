import { describe, expect, test } from 'vitest';
import { device, evaluationFor, resultFor, WIFI, warningsFor } from '../support/device.js';
import { MIC_B } from '../support/files.js';

const SPHERE_CM2 = 4 * Math.PI * 20 ** 2;
const share = (ratio, more = {}) => ({ frequency: '2450 MHz', eirp: `${ratio * SPHERE_CM2} mW`, ...more });
const small = (mw, more = {}) => ({ frequency: '2450 MHz', power: `${mw} mW`, gain: '0 dBi', ...more });
const nfc = (mw) => small(mw, { frequency: '13.56 MHz' });
const worn = { distance: '5 mm' };

test.each([
  ['a ratio of exactly 1', share(1), {}, 'compliant'],
  ['a ratio just above 1', share(1.0000001), {}, 'exceeds'],
  ['two rows that only fail together', [share(0.6), share(0.6)], {}, 'exceeds'],
  ['the same as rows of one radio', [share(0.6, { radio: 'r' }), share(0.6, { radio: 'r' })], {}, 'compliant'],
  ['the same, never together', [share(0.6), share(0.6)], { simultaneous: 'none' }, 'compliant'],
  ['a failure beside a row that cannot be judged', [share(2), small(100, worn)], {}, 'exceeds'],
  ['a high ratio closer than 20 cm', share(2), { distance: '19.9 cm' }, 'needs-evaluation'],
  [
    'a low ratio closer than 20 cm, where nothing exempts',
    small(1),
    { distance: '19.9 cm', rules: ['au'] },
    'needs-evaluation',
  ],
  ['5 W into 20 dBi', { frequency: '444 MHz', power: '5 W', gain: '20 dBi' }, { distance: '1 m' }, 'exceeds'],
  ['2.5 W over 699-960 MHz', { frequency: '699-960 MHz', eirp: '2.5 W' }, {}, 'exceeds'],
  ['3 mW into -10 dBi at 5 mm', small(3, { gain: '-10 dBi' }), worn, 'needs-evaluation'],
  ['2.5 mW into 0 dBi at 5 mm', small(2.5), worn, 'exempt'],
  ['2.5 mW at 4 mm', small(2.5), { distance: '4 mm' }, 'exempt'],
  [
    '1 mW, reached through a tolerance',
    small(1, { power: '-1 ± 1 dBm', gain: '20 dBi' }),
    { distance: '1 mm' },
    'exempt',
  ],
  ['0.5 mW before the cable, unknown', { frequency: '2450 MHz', eirp: '0.5 mW' }, worn, 'needs-evaluation'],
  ['two rows that are exempt only alone', [small(2), small(2)], worn, 'needs-evaluation'],
  ['two rows whose fractions fit', [small(1.3), small(1.3)], worn, 'exempt'],
  ['under 1 mW together', [small(0.4), nfc(0.5)], worn, 'exempt'],
  ['exactly 1 mW together', [small(0.5), nfc(0.5)], worn, 'needs-evaluation'],
  ['1 mW each, 2 cm apart', [small(1), nfc(1)], { ...worn, antenna_spacing: '2 cm' }, 'exempt'],
  ['1 mW each, 1.9 cm apart', [small(1), nfc(1)], { ...worn, antenna_spacing: '1.9 cm' }, 'needs-evaluation'],
  [
    'a sub-milliwatt radio with no term in the sum',
    [small(2), nfc(0.1)],
    { ...worn, antenna_spacing: '5 cm' },
    'needs-evaluation',
  ],
  [
    'an evaluated term in the sum',
    [small(2.4, worn), small(15_000, { distance: '1 m', gain: '-1 dBi' })],
    {},
    'exempt',
  ],
  ['a range that leaves the table', small(10, { frequency: '90-110 GHz' }), {}, 'needs-evaluation'],
  ['125 kHz under the FCC', small(100, { frequency: '125 kHz' }), {}, 'needs-evaluation'],
  ['6.78 MHz under the FCC', small(100, { frequency: '6.78 MHz' }), {}, 'compliant'],
  ...['ised', 'ised-rss102-5', 'ised-sc6-1999', 'eu', 'icnirp-1998', 'icnirp-2020', 'au'].map((rule) => [
    `6.78 MHz under ${rule}`,
    small(0.1, { frequency: '6.78 MHz' }),
    { rules: [rule] },
    'needs-evaluation',
  ]),
  ['20 mW in the EU', small(20), { ...worn, rules: ['eu'] }, 'exempt'],
  ['20 mW with gain in the EU', small(20, { gain: '1 dBi' }), { ...worn, rules: ['eu'] }, 'needs-evaluation'],
  ['twice 15 mW in the EU', [small(15), small(15)], { ...worn, rules: ['eu'] }, 'needs-evaluation'],
  [
    'an exempt source that reflection takes over the limit',
    share(0.5),
    { reflection: 'full', rules: ['ised'] },
    'exceeds',
  ],
])('%s', async (_, rows, more, verdict) => {
  expect((await evaluationFor(rows, more)).verdict).toBe(verdict);
});

test('a report takes the worst of its rule sets', async () => {
  const { verdict, evaluations } = await resultFor(device(small(2), { ...worn, rules: ['fcc', 'au'] }));
  expect([verdict, ...evaluations.map((own) => own.verdict)]).toEqual([
    'needs-evaluation',
    'exempt',
    'needs-evaluation',
  ]);
});

test.each([
  [small(9, worn), 'fcc', ['SAR']],
  [small(9, { ...worn, frequency: '60 GHz' }), 'fcc', ['measurement']],
  [small(9, { ...worn, frequency: '6.78 MHz' }), 'ised', ['SAR', 'nerve stimulation']],
])('%j under %s needs %j', async (row, rule, needs) => {
  expect((await evaluationFor(row, { rules: [rule] })).transmitters[0]).toMatchObject({
    judged: false,
    needs,
    headroom_db: null,
  });
});

test('a test that does not apply says why, and still gives its threshold', async () => {
  const [test1mw] = (await evaluationFor({ frequency: '433 MHz', eirp: '0.1 mW' })).transmitters[0].exemptions;
  expect(test1mw).toMatchObject({
    test: 'fcc-1mw',
    applies: false,
    exempt: false,
    threshold_mw: 1,
    reason: 'the conducted power is not known',
  });
});

test("the source report's device gives the documented result", async () => {
  const [fcc] = (await resultFor(MIC_B)).evaluations;
  const close = (value, digits) => expect.closeTo(value, digits);
  expect(fcc.transmitters[0]).toMatchObject({
    id: 'wlan5',
    frequency_mhz: 5150,
    eirp_mw: close(55.72, 2),
    density_w_m2: close(0.1108, 4),
    limit_w_m2: 10,
    margin_db: close(19.55, 2),
    min_distance_cm: close(2.106, 3),
    max_gain_dbi: close(23.11, 2),
    headroom_db: close(16.49, 2),
    exemptions: [],
  });
  expect(fcc.combinations).toMatchObject([
    { transmitters: ['wlan5', 'wlan24', 'bt'], ratio: close(0.5171, 4), min_distance_cm: close(14.38, 2) },
  ]);
});

test('the worst row of a radio is found separately for each rule set', async () => {
  // The FCC allows 10 W/m² in both bands; Canada allows 5.37 and 9.05.
  const rows = [
    { id: 'low', radio: 'r', frequency: '2412 MHz', eirp: '1 W' },
    { id: 'high', radio: 'r', frequency: '5180 MHz', eirp: '1.2 W' },
    { id: 'bt', ...WIFI },
  ];
  const { evaluations } = await resultFor(device(rows, { rules: ['fcc', 'ised'] }));
  expect(evaluations.map(({ combinations }) => combinations[0].transmitters[0])).toEqual(['high', 'low']);
});

describe('warnings', () => {
  test.each([
    ['near-field', { ...WIFI, frequency: '238 MHz' }, {}],
    ['superseded-rule', WIFI, { rules: ['fcc-1996'] }],
    ['duty-source-based', { ...WIFI, duty: '1/2' }, {}],
    ['occupational', WIFI, { exposure: 'occupational' }],
    ['ised-20cm', WIFI, { rules: ['ised'] }],
    ['band-mismatch', { ...WIFI, band: '5 GHz' }, {}],
    ['band-mismatch', { ...WIFI, band: 'LTE B13', frequency: '746-756 MHz' }, {}],
    ['radio-not-listed', [WIFI, WIFI, WIFI], { simultaneous: [['tx1', 'tx2']] }],
    ['cap-exceeded', { ...WIFI, eirp_cap: '100 mW' }, {}],
    ['distance-as-measured', { frequency: '915 MHz', field: '132 dBuV/m @ 3 m' }, { distance: '300 cm' }],
    ['large-loss', { ...WIFI, loss: '41 dB' }, {}],
    ['mimo-unstated', { ...WIFI, power: ['1 mW', '1 mW'] }, {}],
    ['fcc-id', WIFI, { product: { name: 'x', fcc_id: '1ABC DEF' } }],
    ['ic-id', { ...WIFI, ic_id: 'ABC' }, {}],
    ['missing-cover-field', WIFI, { report: { layout: 'lab' } }],
  ])('%s', async (code, rows, more) => expect(await warningsFor(rows, more)).toEqual([code]));

  test('a sound scenario has none', async () => {
    const rows = [
      { ...WIFI, band: '2,4 GHz' },
      { ...WIFI, band: '6 GHz', frequency: '7115 MHz' },
      { ...WIFI, band: 'Sub-1 GHz', frequency: '315 MHz' },
    ];
    const product = { name: 'x', fcc_id: '2AB12-XYZ', ic_id: '11323A-VICP1' };
    expect(await warningsFor(rows, { product, rules: ['fcc', 'ised'], distance: '25 cm' })).toEqual([]);
  });
});
