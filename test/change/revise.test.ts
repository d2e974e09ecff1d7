import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { nextRevision } from '../../src/change/revision.js';
import { run } from '../support/cli.js';
import { dbm, device, WIFI } from '../support/device.js';
import { AWKWARD, folder, MIC_B_TODAY } from '../support/files.js';
import { readPdf } from '../support/pdf.js';

const revising = (...set) => [
  'revise',
  'a.yaml',
  ...set.flatMap((change) => ['--set', change]),
  '--reason',
  'New firmware',
  '--date',
  '2026-04-01',
];
const quickly = (work, ...set) => run(work, [...revising(...set), '--format', 'json']);
const eirps = async (work) =>
  JSON.parse((await run(work, ['check', 'a.yaml', '--json'])).stdout).reports.map(({ evaluations }) =>
    Number(dbm(evaluations[0].transmitters[0].eirp_mw).toFixed(6)),
  );

test.each([
  ['1', '2'],
  ['9', '10'],
  ['A', 'B'],
  ['Z', 'AA'],
  ['1.0', '1.1'],
  ['1.9', '1.10'],
  ['R09', 'R10'],
  ['Rev. c', 'Rev. d'],
  ['final', null],
  ['II', null],
  ['2026-01-31', null],
])('revision %s is followed by %s', (from, to) => expect(nextRevision(from)).toBe(to));

test.each(['classic', 'lab'])('in %s, revision 2 is written with its reason, and revision 1 stays', async (layout) => {
  const work = folder({ 'a.yaml': `${MIC_B_TODAY}report:\n  layout: ${layout}\n  approved_by: The approver\n` });
  await run(work, ['build', 'a.yaml']);
  const first = work.read('out/a.pdf', 'base64');
  expect((await run(work, revising('wlan24.power=28 dBm'))).code).toBe(0);
  expect(work.read('out/a.pdf', 'base64') === first).toBe(true);
  const { text } = await readPdf(work.at('out/a-r2.pdf'));
  expect(text).toMatch(/Revision 2 replaces revision 1\..*2 2026-04-01 New firmware wlan24\.power: 29 dBm → 28 dBm/);
  expect(text).not.toMatch(/The approver|WHAT-IF/);
  expect((await run(work, ['build', 'a.yaml'])).stdout).toContain('0 built, 1 skipped');
});

const BEFORE = `# Head comment
Product: {name: Device}   # spaced
distance: 20 cm
transmitters:
- id: w
  frequency: 2450 MHz
  power:   "20 dBm"   # measured é
  gain: 3 dBi

report:
    revision: 1.0
    date: 2026-01-05
    approved_by: Someone
    paper: a4 # last
# Foot comment
`;

const AFTER = `# Head comment
Product: {name: Device}   # spaced
distance: 20 cm
transmitters:
- id: w
  frequency: 2450 MHz
  power:   "21.5 dBm"   # measured é
  gain: 3 dBi
  loss: 1 dB

report:
    revision: "1.1"
    date: 2026-04-01
    paper: a4 # last
    history:
      - revision: "1.1"
        date: 2026-04-01
        reason: New firmware
        replaces: "1.0"
        replaces_date: 2026-01-05
        changes:
          - { path: w.power, from: 20 dBm, to: 21.5 dBm }
          - { path: w.loss, from: null, to: 1 dB }
        issued:
          values: { distance: 20 cm, product.name: Device, report.paper: a4 }
          transmitters:
            w: { frequency: 2450 MHz, power: 21.5 dBm, gain: 3 dBi, loss: 1 dB }
# Foot comment
`;

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-8 with a mark and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
])('only the change is written into a file in %s', async (_, encode) => {
  const work = folder({ 'a.yaml': encode(BEFORE) });
  const { stderr } = await quickly(work, 'w.power+=1.5 dB', 'w.loss=1 dB');
  expect(work.read('a.yaml', 'latin1')).toBe(encode(AFTER).toString('latin1'));
  expect(stderr).toContain('2.1043');
});

describe('twice 1 dB more gives 2 dB more, and two history entries', () => {
  const table = 'frequency,power,gain,eirp\n2450 MHz,19 ± 1 dBm,3 dBi,23 dBm\n';
  const head = 'product: {name: x}\ndistance: 20 cm\n';
  test.each([
    ['JSON', { 'a.yaml': device(WIFI, { report: { approved_by: 'x' } }) }, [25]],
    ['a table', { 'a.yaml': `${head}transmitters: t.csv`, 't.csv': table }, [25]],
    [
      'an extended file',
      { 'a.yaml': 'extends: b.yaml\n', 'b.yaml': device(WIFI, { report: { approved_by: 'x' } }) },
      [25],
    ],
    [
      'a relative override',
      { 'a.yaml': `${head}transmitters: [${JSON.stringify(WIFI)}]\nset:\n  tx1.power+=: 1 dB\n` },
      [26],
    ],
    [
      'an inherited override',
      { 'a.yaml': 'extends: b.yaml\n', 'b.yaml': device(WIFI, { set: { 'tx1.power': '+= 1 dB' } }) },
      [26],
    ],
    [
      'a nested override',
      { 'a.yaml': `${head}transmitters: [${JSON.stringify(WIFI)}]\nset:\n  tx1:\n    power: 10 dBm\n` },
      [15],
    ],
    [
      'a cross-check',
      { 'a.yaml': `${head}transmitters:\n  - { frequency: 1 GHz, power: 20 dBm, eirp: 23 dBm, gain: 3 dBi }\n` },
      [25],
    ],
    [
      'an anchor',
      { 'a.yaml': `${head}transmitters:\n  - &a { frequency: 2 GHz, power: 20 dBm, gain: 3 dBi }\n  - *a\n` },
      [25],
    ],
    [
      'chains',
      {
        'a.yaml': `${head}transmitters:\n  - frequency: 2 GHz\n    power:\n    - 20 dBm # one\n    - 20 dBm\n    gain: 0 dBi\nreport:\n`,
      },
      [25.0103],
    ],
    [
      'a variant table',
      {
        'a.yaml': `${head}transmitters: [${JSON.stringify(WIFI)}]\nvariants: v.csv\n`,
        'v.csv': 'id,tx1.power\na,\nb,10 dBm\n',
      },
      [25, 15],
    ],
  ])('with %s', async (_, files, expected) => {
    const work = folder(files);
    const others = () =>
      Object.keys(files)
        .filter((name) => name !== 'a.yaml')
        .map((name) => work.read(name));
    const untouched = others();
    for (const _ of [1, 2]) expect((await quickly(work, 'tx1.power+=1 dB')).stderr).not.toContain('error');
    expect(await eirps(work)).toEqual(expected);
    expect(others()).toEqual(untouched);
    const { report } = (typeof files['a.yaml'] === 'string' ? parse : JSON.parse)(work.read('a.yaml'));
    expect([String(report.revision), report.history.length, report.approved_by ?? null]).toEqual(['3', 2, null]);
  });
});

test('a block that keeps its blank lines is left alone', async () => {
  const work = folder({ 'a.yaml': `${MIC_B_TODAY}report:\n  notes: |+\n    Text\n\n` });
  await quickly(work, 'bt.power=9 dBm');
  const { report, set } = parse(work.read('a.yaml'));
  expect([report.notes, report.revision, set]).toEqual(['Text\n\n', 2, undefined]);
});

test('a date before the last revision is warned of', async () => {
  const work = folder({ 'a.yaml': device(WIFI, { report: { date: '2026-04-02' } }) });
  expect((await quickly(work, 'tx1.power=1 dBm')).stderr).toMatch(/\[revision-date\].*2026-04-01.*2026-04-02/);
});

test("a different file that has the new revision's name is kept, and put back if the revision fails", async () => {
  const work = folder({ 'a.yaml': device(WIFI), 'out/a-r2.html': 'sent', 'out/a-r2-earlier.html': 'older' });
  await run(work, [...revising('tx1.power=1 dBm'), '--browser', 'none']);
  expect(work.read('out/a-r2.html')).toBe('sent');
  const { stderr } = await run(work, [...revising('tx1.power=1 dBm'), '--format', 'html']);
  expect(stderr).toMatch(/\[file-kept\].*a-r2\.html.*a-r2-earlier-2\.html/);
  expect(['', '-earlier', '-earlier-2'].map((name) => work.read(`out/a-r2${name}.html`).slice(0, 5))).toEqual([
    '<!doc',
    'older',
    'sent',
  ]);
});

test('an edited spreadsheet is shown by diff, warned of by check and build, and issued by revise', async () => {
  const table = (dbm) => `id,Frequency (MHz),Power (dBm),Gain (dBi)\nwlan,2412,${dbm},3\n`;
  const work = folder({ 'a.yaml': device([], { transmitters: 't.csv' }), 't.csv': table(20) });
  const issue = () => run(work, [...revising(), '--format', 'html']);
  expect((await issue()).stdout).toMatch(/old values are unknown.*now revision 2/s);
  expect(work.read('out/a-r2.html')).toContain('The old values are unknown');
  work.write('t.csv', table('20.00'));
  expect(await issue()).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Nothing was edited since revision 2'),
  });

  work.write('t.csv', table(23));
  expect((await run(work, ['diff', 'a.yaml'])).stdout).toMatch(/wlan\.power +20 dBm -> 23 dBm.*0\.040 -> 0\.079/s);
  for (const command of ['check a.yaml', 'build a.yaml --format json'])
    expect((await run(work, command.split(' '))).stderr).toMatch(/\[changed-since-issue\].*wlan\.power was "20 dBm"/);
  expect((await issue()).stderr).toMatch(/^warning \[power-increase\][^\n]*\n$/);
  expect(work.read('out/a-r3.html')).toContain('wlan.power: 20 dBm → 23 dBm');

  work.write('a.yaml', work.read('a.yaml').replace('"revision"', '"approved_by": "The approver", "revision"'));
  expect(await run(work, ['check', 'a.yaml', '--rules', 'eu', '--set', 'wlan.power=1 dBm'])).toMatchObject({
    code: 0,
    stderr: '',
  });
});

test('a reason stays text, and an inherited history is kept', async () => {
  const work = folder({
    'a.yaml': 'extends: b.yaml\n',
    'b.yaml': device(WIFI, { report: { revision: 'A', history: [{ revision: 'A', reason: 'First' }] } }),
  });
  const reason = `${AWKWARD}: #1,\n- [two]`;
  await run(work, ['revise', 'a.yaml', '--set', 'product.model=a, b: #c', '--reason', reason, '--format', 'json']);
  expect(parse(work.read('a.yaml'))).toMatchObject({
    product: { model: 'a, b: #c' },
    report: { history: [{ reason: 'First' }, { revision: 'B', reason }] },
  });
});

test.each([
  ['a wrong path', revising('wlan42.power=1 dBm'), 2],
  ['a wrong value', revising('wlan24.power=28'), 2],
  ['no change', revising('wlan24.power=29 dBm'), 2],
  ['an ambiguous date', [...revising('wlan24.power=28 dBm'), '--date', '01/02/2026'], 2],
  ['no browser', [...revising('wlan24.power=28 dBm'), '--browser', 'none'], 3],
])('%s leaves the scenario as it was', async (_, args, exitCode) => {
  const work = folder({ 'a.yaml': MIC_B_TODAY, 'out/keep': '' });
  expect((await run(work, args)).code).toBe(exitCode);
  expect([work.read('a.yaml'), readdirSync(work.at('out')).filter((name) => name.startsWith('a'))]).toEqual([
    MIC_B_TODAY,
    [],
  ]);
});
