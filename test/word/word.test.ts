import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import mammoth from 'mammoth';
import { beforeAll, describe, expect, test } from 'vitest';
import { run } from '../support/cli.js';
import { device, WIFI } from '../support/device.js';
import { AWKWARD, folder, inProject, MIC_B_TODAY } from '../support/files.js';
import { printed } from '../support/pdf.js';

const LOGO = readFileSync(inProject('test/data/logo.png'));
const partOf = (bytes, name) => strFromU8(unzipSync(bytes)[`word/${name}.xml`]);

describe.each(['classic', 'lab'])('a Word file in %s', (layout) => {
  let [report, bytes, html] = [];
  const args = ['--layout', layout, '--format', 'pdf,docx'];
  beforeAll(async () => {
    const more = 'lab: { name: L, logo: logo.png }\nreport: { notes: "A [link](https://example.com/), and $x^2$." }\n';
    report = await printed(MIC_B_TODAY + more, args, { 'logo.png': LOGO });
    bytes = report.work.read('out/a.docx', null);
    html = (await mammoth.convertToHtml({ buffer: bytes })).value;
  });

  test("holds every figure of the PDF's tables, as another library reads it", () => {
    const cells = (text) =>
      [...text.matchAll(/<t[dh]\b.*?<\/t[dh]>/gs)].map(([cell]) => cell.replace(/<[^>]+>/g, ' ')).join(' ');
    const inWord = new Set(cells(html).match(/\d+\.\d+/g));
    expect([...inWord].filter((figure) => !report.text.includes(figure))).toEqual([]);
    expect(['0.517', '0.955', '0.931', '13.90', '3.56', '0.02619'].filter((figure) => !inWord.has(figure))).toEqual([]);
  });

  test('has headings, repeating headers, equations, pictures and page fields', () => {
    const [body, tables] = [partOf(bytes, 'document'), html.match(/<thead>/g)];
    expect(html).toMatch(layout === 'lab' ? /<h1>.*?5 Results<\/h1>.*<h2>.*?5\.1 FCC/ : /<h1>CONCLUSION<\/h1>/);
    expect(tables.length).toBeGreaterThanOrEqual(7);
    expect(body).toMatch(/<m:f>.*?<m:num>.*?>EIRP<.*?<m:den>.*?>π</);
    expect(body).toMatch(/<m:nary>/);
    expect(html.match(/<img /g)).toHaveLength(layout === 'lab' ? 5 : 1);
    expect(partOf(bytes, 'footer1')).toMatch(/PAGE.*NUMPAGES/);
    expect(/TOC \\o/.test(body)).toBe(layout === 'lab');
  });

  test('has the same bytes in another run and time zone', async () => {
    await run(report.work, ['build', 'a.yaml', '--layout', layout, '--format', 'docx', '--out', 'again'], {
      env: { TZ: 'Asia/Tokyo' },
    });
    expect(report.work.read('again/a.docx', 'base64') === bytes.toString('base64')).toBe(true);
  });
});

test("users' text stays text, in every model of a family, with no browser", async () => {
  const text = `${AWKWARD} </w:t> & 深圳`;
  const variants = [{ id: 'one' }, { id: 'two' }];
  const work = folder({
    'a.yaml': device({ ...WIFI, mode: text }, { product: { name: text }, report: { layout: 'lab' }, variants }),
  });
  expect((await run(work, ['build', 'a.yaml', '--format', 'docx', '--browser', 'none'])).code).toBe(0);
  for (const name of ['a-one', 'a-two', 'a-summary']) {
    const buffer = work.read(`out/${name}.docx`, null);
    expect((await mammoth.extractRawText({ buffer })).value).toContain(text);
    expect(partOf(buffer, 'header1')).toContain('&lt;/w:t&gt; &amp; 深圳');
  }
  const second = work.read('out/a-two.docx', 'base64');
  work.write('a.yaml', { ...JSON.parse(work.read('a.yaml')), variants: variants.slice(1) });
  await run(work, ['build', 'a.yaml', '--format', 'docx', '--force']);
  expect(work.read('out/a-two.docx', 'base64') === second).toBe(true);
});

test('a damaged image is named at its line', async () => {
  const work = folder({
    'a.yaml': device(WIFI, { report: { figures: [{ file: 'f.png', caption: 'F' }] } }),
    'f.png': LOGO.subarray(0, 10),
  });
  for (const format of ['docx', 'pdf'])
    expect((await run(work, ['build', 'a.yaml', '--format', format])).stderr).toMatch(
      /a\.yaml:\d+.*figures\.0\.file: An image in the report is damaged/,
    );
});
