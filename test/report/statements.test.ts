import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { assess, load, renderHtml } from '../../dist/index.js';
import { device, WIFI } from '../support/device.js';
import { folder, inProject, MIC_B_TODAY } from '../support/files.js';
import { printed } from '../support/pdf.js';
import { project } from '../support/project.js';

const LOGO = readFileSync(inProject('test/data/logo.png'));
const small = (mw, more = {}) => ({
  mode: 'BLE',
  frequency: '2450 MHz',
  power: `${mw} mW`,
  gain: '0 dBi',
  distance: '5 mm',
  ...more,
});
const plain = (html) =>
  html
    .replace(/^.*<body>/s, '')
    .replace(/<[^>]+>/g, ' ')
    .replace(/&nbsp;|\s+/g, ' ')
    .replace(/ +/g, ' ');

describe.each(['classic', 'lab'])('a %s report', (layout) => {
  const htmlOf = async (scenario, files = {}, options = {}) =>
    renderHtml((await load(folder({ 'a.yaml': scenario, ...files }).at('a.yaml'), { layout, ...options }))[0]);
  const textOf = async (rows, more) => plain(await htmlOf(device(rows, more)));
  const [a, b, c] = ['A', 'B', 'C'].map((mode) => ({ ...WIFI, id: `id${mode}`, mode }));

  test.each([
    ['radios that are never on together', [a, b], { simultaneous: 'none' }, 'A and B must not transmit together'],
    [
      'the sets that may be on',
      [a, b, c],
      { simultaneous: [['idA', 'idB'], ['idC']] },
      'except in these groups: A and B.',
    ],
    [
      'alternatives',
      [
        { ...a, radio: 'r' },
        { ...b, radio: 'r' },
      ],
      {},
      'Only one of A and B may transmit at a time',
    ],
    ['the spacing', [small(1), small(1, { mode: 'B' })], { antenna_spacing: '2 cm' }, 'stay at least 2 cm apart'],
    ['a limb', small(5), { body: 'limb', rules: ['ised'] }, 'only on or near a limb'],
    ['a loss', { ...a, loss: '2 dB' }, {}, 'cable loss of A is no less'],
    ['an activity', { ...a, activity: '50 %' }, {}, 'only while its activity stays'],
    [
      'a source',
      { mode: 'Coil', frequency: '360 kHz', evaluated: '0.2 A/m', evaluated_in: 'R-1' },
      {},
      'taken from R-1. It holds at 20 cm',
    ],
    ['the 5 mm floor', small(2, { distance: '2 mm' }), {}, '5 mm is used for a closer distance'],
    [
      'both values of step a',
      small(3.162, { frequency: '2480 MHz' }),
      { rules: ['fcc-2021-v06'] },
      '0.9 ≤ 3.0; before rounding, 0.996',
    ],
    ['the highest exempt power', small(1), { rules: ['ised'] }, '4.77 dBm'],
    ['what a rule set is for', a, { rules: ['jp'] }, 'Stations that do not move'],
    ['the route for a change', a, {}, 'may need a permissive change or a new certification'],
    ['the duty factor of a worker', { ...a, duty: '50 %' }, { exposure: 'occupational' }, '§2.1091(d)(2)(i)'],
    [
      "Safety Code 6's own table",
      a,
      { rules: ['ised'] },
      'Table 5 of Safety Code 6 (2015), as adopted by RSS-102 Issue 6',
    ],
    ['a gain without a cap', { ...a, power: '40 dBm' }, {}, 'by exposure alone'],
    [
      'how far a dish is above the limit',
      { frequency: '14250 MHz', power: '8 W', gain: '43.2 dBi', diameter: '1.2 m' },
      { distance: '35 m' },
      'Above the limit out to 31.51 m',
    ],
  ])('states %s', async (_, rows, more, statement) => expect(await textOf(rows, more)).toContain(statement));

  test.each([
    ['an exemption that nothing rests on', a, {}, /exempt/i],
    ['an FCC ID for radios of one grant', [a, b], {}, /own valid FCC ID/],
    ['an id beside distinct labels', [a, b], {}, /id[AB]/],
    ['an id beside distinct frequencies', [a, { ...b, mode: 'A', frequency: '5800 MHz' }], {}, /id[AB]/],
    [
      'FCC terms elsewhere',
      [a, b],
      { rules: ['eu', 'icnirp-2020', 'au', 'jp', 'kr'] },
      /FCC|uncontrolled|mobile|general population|permissive/i,
    ],
    ['a density for a portable product', small(1), { rules: ['fcc', 'ised'] }, /mW\/cm²|W\/m²|2\.1091/],
    ['the mobile rule for a fixed one', a, { product: { name: 'X', use: 'fixed' } }, /2\.1091|mobile/],
    ['a column that is not used', a, {}, /Tolerance|Cable Loss|Duty Factor|Activity/],
    ["a coil's margin", { frequency: '13.56 MHz', field: '66 dBuV/m @ 3 m' }, {}, /margin|minimum distance/i],
    [
      'a demand for SAR where the sum is met',
      [{ mode: 'Link', frequency: '699 MHz', power: '33 dBm', gain: '6 dBi' }, small(1)],
      { distance: '50 cm' },
      /needs a SAR|needs evaluation/i,
    ],
    [
      'turns for the two fields of one coil',
      ['0.2 A/m', '2 V/m'].map((evaluated) => ({ radio: 'coil', frequency: '360 kHz', evaluated, evaluated_in: 'R' })),
      {},
      /at a time/,
    ],
  ])('does not print %s', async (_, rows, more, pattern) => expect(await textOf(rows, more)).not.toMatch(pattern));

  test('prints every test on request, and an id where nothing else tells rows apart', async () => {
    expect(await textOf(a, { report: { exemptions: 'all' } })).toMatch(/Not exempt.*also exempt/s);
    expect(await textOf([a, { ...b, mode: 'A' }])).toContain('A [idA]');
  });

  test('carries signatures and figures, but no signature without its name or on a what-if', async () => {
    const report = {
      prepared_by: 'P',
      signatures: { prepared_by: 's.png', approved_by: 's.png' },
      figures: [{ file: 's.png', caption: 'Top <view>' }],
    };
    const html = (options) => htmlOf(device(a, { report }), { 's.png': LOGO }, options);
    expect((await html()).match(/class="signature"|Figure 1\. Top &lt;view&gt;/g)).toHaveLength(2);
    expect(await html({ set: ['idA.power=1 dBm'] })).not.toContain('class="signature"');
  });

  test.each(readdirSync(inProject('fixtures')).filter((name) => name.endsWith('.yaml')))(
    'of %s has a conclusion that fits its tables',
    async (name) => {
      for (const scenario of await load(inProject(`fixtures/${name}`), { layout })) {
        const [text, { verdict, evaluations }] = [plain(await renderHtml(scenario)), assess(scenario)];
        const has = (wanted) => evaluations.some((own) => own.verdict === wanted);
        expect(/ Exceeds |sum exceeds/.test(text)).toBe(has('exceeds'));
        expect(/needs (further )?evaluation/i.test(text)).toBe(has('needs-evaluation'));
        expect(/The product complies with/.test(text)).toBe(verdict === 'compliant');
      }
    },
  );

  test('of the source device fits its pages', async () => {
    expect((await printed(MIC_B_TODAY, ['--layout', layout])).pages.length).toBeLessThanOrEqual(
      layout === 'lab' ? 8 : 4,
    );
  });
});

test('a first issue is the initial one', async () => {
  expect(
    await renderHtml((await load(folder({ 'a.yaml': device(WIFI) }).at('a.yaml'), { layout: 'lab' }))[0]),
  ).toContain('Initial issue');
});

test.each([[[]], [['report.approved_by=C']]])("revise with %j clears the approver's signature", async (set) => {
  const report =
    'report:\n  prepared_by: P\n  approved_by: A\n  figures:\n    - { file: f.png, caption: F }\n  signatures:\n    prepared_by: p.png\n    approved_by: a.png\n';
  const work = project({
    'a.yaml': `product: { name: X }\ndistance: 25 cm\n${report}transmitters:\n  - { frequency: 2450 MHz, eirp: 20 dBm }\n`,
  });
  const { text } = await work.revise('tx1.eirp=21 dBm', ...set);
  expect([text.includes('a.png'), text.includes('p.png'), (await work.check()).codes]).toEqual([false, true, []]);
});
