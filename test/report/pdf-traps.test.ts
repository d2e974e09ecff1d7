import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { getResolvedPDFJS } from 'unpdf';
import { beforeAll, describe, expect, test } from 'vitest';
import { run } from '../support/cli.js';
import { device, WIFI } from '../support/device.js';
import { folder, inProject, MIC_B } from '../support/files.js';
import { printed, squeezed } from '../support/pdf.js';

const LONG = 'An Extraordinarily Long Name '.repeat(6) + 'W'.repeat(70);
const MARGIN_PT = (18 / 25.4) * 72;

describe.each(['classic', 'lab'])('60 rows with long names under four rule sets, in %s', (layout) => {
  let report;
  beforeAll(async () => {
    const rows = Array.from({ length: 60 }, (_, n) => ({
      id: `row${n}x`,
      radio: `r${n % 5}`,
      mode: n === 7 ? LONG : 'NR',
      antenna: 'Telecommunications',
      frequency: `${700 + n}.125-${5000 + n}.875 MHz`,
      power: '10 dBm',
      gain: '2 dBi',
      duty: '50 %',
      loss: '1 dB',
    }));
    const product = { name: LONG, model: LONG, fcc_id: 'W'.repeat(60) };
    report = await printed(
      device(rows, { product, rules: ['fcc', 'ised', 'eu', 'au'], report: { layout, paper: 'a4', number: LONG } }),
    );
  });

  test('a header repeats on every page of its table, and rows stay whole', () => {
    const withRows = report.pages.filter(({ text }) => / Pass\b/.test(text));
    expect(withRows.length).toBeGreaterThanOrEqual(6);
    for (const { text } of withRows) expect(text.slice(0, text.search(/ Pass\b/))).toContain('Ratio Result');
    expect(
      report.pages.flatMap(({ text }) => text.match(/(?:NR|W) 7\d\d\.125–5\d+\.875 [\d. ]+ Pass/g) ?? []),
    ).toHaveLength(240);
  });

  test('nothing leaves the margins, and the page is not shrunk', () => {
    for (const { items, page } of report.pages) {
      const upright = items.filter(({ transform }) => transform[1] === 0);
      expect(Math.max(...upright.map(({ transform, width }) => transform[4] + width))).toBeLessThan(
        page.view[2] - MARGIN_PT + 2,
      );
      expect(Math.min(...upright.map(({ transform }) => transform[4]))).toBeGreaterThan(MARGIN_PT - 2);
    }
    const prose = report.pages
      .flatMap(({ items }) => items)
      .find(({ str }) => str.startsWith('Power density is given'));
    expect(prose.height).toBeCloseTo(layout === 'lab' ? 10 : 10.5, 1);
  });

  test('no page ends with a heading or a caption', () => {
    const bodyOf = ({ items, page }) =>
      items.filter(({ transform }) => transform[5] > 60 && transform[5] < page.view[3] - 65);
    for (const page of report.pages.slice(1)) {
      const last = bodyOf(page).reduce((lowest, item) => (item.transform[5] < lowest.transform[5] ? item : lowest));
      expect(last.str).not.toMatch(/^(Table [A-Z\d]\S*[.—]|RESULTS|\d(\.\d)?\.? [A-Z]|[A-Z ]+RULES)/);
    }
  });
});

test('the fraction bar is drawn between numerator and denominator', async () => {
  const { pages } = await printed(MIC_B);
  const { page, items } = pages.find(({ text }) => text.includes('Power density is given'));
  const numerator = items.find(({ str }) => str === 'EIRP');
  const { OPS, Util } = await getResolvedPDFJS();
  const { fnArray, argsArray } = await page.getOperatorList();
  const stack = [[1, 0, 0, 1, 0, 0]];
  const boxes = fnArray.flatMap((operator, index) => {
    if (operator === OPS.save) stack.push(stack.at(-1));
    if (operator === OPS.restore) stack.pop();
    if (operator === OPS.transform) stack.push(Util.transform(stack.pop(), argsArray[index]));
    if (operator !== OPS.constructPath) return [];
    const [x0, y0, x1, y1] = argsArray[index][2];
    const [a, , , d, e, f] = stack.at(-1);
    return [{ left: a * x0 + e, width: a * (x1 - x0), y: d * y0 + f, height: Math.abs(d * (y1 - y0)) }];
  });
  const bars = boxes.filter(
    ({ left, y, width }) =>
      Math.abs(left - numerator.transform[4]) < 5 &&
      width > numerator.width - 1 &&
      y < numerator.transform[5] &&
      y > numerator.transform[5] - 8,
  );
  expect(bars).toMatchObject([{ height: expect.toSatisfy((height) => height >= 0.5 && height < 1.5) }]);
});

test('a bookmark keeps its spaces where its heading wraps', async () => {
  const heading = 'word '.repeat(40).trim();
  const { pdf } = await printed(device(WIFI, { report: { notes: `# ${heading}` } }));
  expect(JSON.stringify(await pdf.getOutline())).toContain(`"${heading}"`);
});

test('the metadata comes from the scenario; the file is tagged, and has nothing active', async () => {
  const { pdf, pages, bytes } = await printed(
    device(WIFI, { product: { name: 'Gerät (1) \\ Ж' }, lab: { name: 'Lab é' }, report: { date: '31 March 2026' } }),
  );
  expect((await pdf.getMetadata()).info).toMatchObject({
    Title: 'RF exposure report: Gerät (1) \\ Ж',
    Author: 'Lab é',
    Subject: expect.stringContaining('FCC 47 CFR'),
    Language: 'en',
    CreationDate: 'D:20260331120000Z',
    EncryptFilterName: null,
  });
  expect(JSON.stringify(await pages[0].page.getStructTree())).toMatch(/"H1".*"Table".*"TH".*"TD"/);
  expect(bytes.toString('latin1')).not.toMatch(/\/JavaScript|\/EmbeddedFile|\/Launch|\/Type3/);
});

test.each(['classic', 'lab'])(
  '%s has the same bytes under another clock, time zone, locale and folder',
  async (layout) => {
    const clock = folder({
      'clock.mjs':
        'const Real = Date; globalThis.Date = class extends Real { constructor(...a) { super(...(a.length ? a : [4e12])); } static now() { return Real.now() + 2e12; } };',
    });
    const elsewhere = {
      env: { TZ: 'Asia/Tokyo', LANG: 'tr_TR.UTF-8', LC_ALL: 'de_DE.UTF-8' },
      node: ['--import', pathToFileURL(clock.at('clock.mjs')).href],
    };
    const outputs = [];
    for (const options of [{}, elsewhere]) {
      const work = folder({ 'a.yaml': `${MIC_B}report: { layout: ${layout}, date: 2026-03-31 }\n` });
      await run(work, ['build', 'a.yaml'], options);
      outputs.push([work.read('out/a.pdf', 'base64'), work.read('out/a.html')]);
      // The browser's own clock counts in seconds.
      await new Promise((resolve) => setTimeout(resolve, 1000));
    }
    expect(outputs[0].map((content, index) => content === outputs[1][index])).toEqual([true, true]);
  },
);

describe('names in any script', () => {
  const font = readFileSync(inProject('test/data/cjk-sample.ttf'));
  const named = (name, more = {}) => device(WIFI, { product: { name }, applicant: { name }, ...more });

  test('Latin, Greek and Cyrillic work as installed, in the running header too', async () => {
    const name = 'Łódź Việt Ελληνικά Кириллица';
    const { pages, fonts, stderr } = await printed(named(name));
    expect(pages.every(({ text }) => text.includes(name))).toBe(true);
    expect(fonts.every((own) => /^(Arimo|KaTeX)/.test(own))).toBe(true);
    expect(stderr).toBe('');
  });

  test('Chinese, Japanese and Korean work through report.fonts', async () => {
    const { pages, fonts, stderr } = await printed(named('深圳无线テスト한국', { report: { fonts: 'cjk.ttf' } }), [], {
      'cjk.ttf': font,
    });
    expect(pages.every(({ text }) => squeezed(text).includes('深圳无线テスト한국'))).toBe(true);
    expect(fonts).toContain('WenQuanYiMicroHei');
    expect(stderr).toBe('');
  });

  test('a glyph that no font has is reported with its field, and printed as its code', async () => {
    const { text, stderr } = await printed(device(WIFI, { applicant: { name: 'Acme \u{2FFF0}' } }));
    expect(stderr).toMatch(/\[missing-glyph\].*U\+2FFF0.*applicant\.name/);
    expect(text).toContain('Acme [U+2FFF0]');
  });

  test('a file that is no font is refused', async () => {
    await expect(printed(named('x', { report: { fonts: 'bad.ttf' } }), [], { 'bad.ttf': 'text' })).rejects.toThrow(
      /report\.fonts: bad\.ttf is not a font/,
    );
  });
});
