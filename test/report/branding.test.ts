import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { describe, expect, test } from 'vitest';
import { run } from '../support/cli.js';
import { device, WIFI } from '../support/device.js';
import { AWKWARD, folder, inProject } from '../support/files.js';
import { printed, squeezed } from '../support/pdf.js';

const withOverrides = device(WIFI, { product: { name: AWKWARD }, report: { templates: 'own' } });

describe.each(['classic', 'lab'])('in %s', (layout) => {
  test("users' text stays text in every field, and in the running header", async () => {
    const labels = [];
    const fill = (...keys) => Object.fromEntries(keys.map((key) => [key, `${AWKWARD}#${labels.push(key)}#`]));
    const scenario = device([{ ...WIFI, ...fill('band', 'mode', 'antenna', 'fcc_id'), collocated: true }, WIFI], {
      product: fill('name', 'model', 'description', 'fcc_id', 'ic_id', 'pmn', 'hvin', 'fvin'),
      applicant: fill('name', 'address', 'contact'),
      manufacturer: fill('name'),
      lab: fill('name', 'address', 'contact', 'accreditation'),
      report: { layout, ...fill('number', 'prepared_by', 'approved_by'), history: [fill('revision', 'reason')] },
    });
    const { pages, text, work } = await printed(scenario);
    expect(labels.filter((_, index) => !squeezed(text).includes(squeezed(`${AWKWARD}#${index + 1}#`)))).toEqual([]);
    for (const page of pages) expect(squeezed(page.text)).toContain(squeezed(`${AWKWARD}#5#`));
    expect(work.read('out/a.html')).not.toContain('<b>x');
  });

  test.each(['test/data/logo.png', 'test/data/logo.jpg', 'fixtures/shared/logo.svg'])(
    'the logo %s is embedded',
    async (path) => {
      const logo = readFileSync(inProject(path));
      const { bytes, work } = await printed(device(WIFI, { lab: { logo: 'logo' }, report: { layout } }), [], { logo });
      expect(work.read('out/a.html').replaceAll('&#x3D;', '=')).toContain(logo.toString('base64'));
      expect(bytes.includes('/Subtype /Image')).toBe(!path.endsWith('svg'));
    },
  );

  test('a partial, a rule text and the CSS can be overridden', async () => {
    const { text, pages } = await printed(withOverrides, ['--layout', layout], {
      'own/conclusion.hbs': '<p class="own">Ours: {{{product.name}}} is {{verdict.name}}. {{> extra}}</p>',
      'own/extra.hbs': 'Extra.',
      'own/rules/fcc-2021.md': '| A | B |\n|---|---|\n| {{product.name}} | **end** |\n\n$x = {{product.name}}$',
      'own/house.css': '.own { font-size: 13pt; }',
    });
    expect(squeezed(text)).toContain(squeezed(`Ours: ${AWKWARD} is compliant. Extra.`));
    expect(squeezed(text)).toContain(squeezed(`A B ${AWKWARD} end`));
    expect(squeezed(text)).toContain('x=A|B<b>x</b>$y$*z*{{q}}');
    expect(pages.flatMap(({ items }) => items).find(({ str }) => str.startsWith('Ours')).height).toBeCloseTo(13, 1);
  });
});

test('notes are Markdown with maths, and their HTML stays text', async () => {
  const notes =
    '**Bold** 2.1091(c) at $5 and $6 {{q}} <i>x</i>\n\n| a | b |\n|---|---|\n| $|x|$ | end |\n\n$$\n\\frac{1}{2}\n$$';
  const { text, work } = await printed(device(WIFI, { report: { notes } }));
  expect(text).toContain('Bold 2.1091(c) at $5 and $6 {{q}} <i>x</i>');
  expect(squeezed(text)).toMatch(/abend.*∣x∣/);
  expect(work.read('out/a.html')).toMatch(/<strong>Bold<\/strong>.*frac-line/s);
});

test.each([
  ['$50 % x$', /a\.yaml:8:1: report\.notes: The formula "50 % x" cannot be set/],
  ['| a |\n    |---|\n    | 1 | 2 |', /a\.yaml:10:1: report\.notes: This table row has more cells/],
  [`$$\\frac{${'a+'.repeat(100)}b}{2}$$`, /a\.yaml:5:\d+: report\.notes: Something is wider than the page/],
])('the note %# is refused at its line', async (note, message) => {
  const scenario = `product: { name: x }\ndistance: 20 cm\ntransmitters: [${JSON.stringify(WIFI)}]\nreport:\n  notes: |\n    Fine.\n\n    ${note}\n`;
  await expect(printed(scenario)).rejects.toThrow(message);
});

test.each([
  ['conclusion.hbs', 'a\n{{product.nmae}}', /conclusion\.hbs:2:\d+: "nmae" not defined/],
  ['conclusion.hbs', 'a\n{{#if verdict.pases}}x{{/if}}', /conclusion\.hbs:2:.*not defined/],
  ['conclusion.hbs', 'a\n{{#if verdict}}x{{/each}}', /conclusion\.hbs:2:/],
  ['conclusion.hbs', 'a\n{{product.name}\nb', /conclusion\.hbs:2:.*not valid Handlebars/],
  ['conclusion.hbs', 'a\n{{shout product.name}}', /conclusion\.hbs:2:.*shout/],
  ['conclusion.hbs', 'a\n{{> tabel}}', /conclusion\.hbs:2:.*Did you mean "table"/],
  ['conclusion.hbs', '{{> conclusion}}', /conclusion\.hbs:1:/],
  ['conclusoin.hbs', 'a', /conclusoin\.hbs:1:.*Did you mean "conclusion"/],
  ['fcc-2021.md', 'a\n\n$\\nope$', /fcc-2021\.md:3:.*cannot be set/],
  ['house.css', 'a {}\nb { color: red;', /house\.css:2:.*never closed/],
  ['conclusion.hbs', 'a\n<script>1</script>', /conclusion\.hbs:2:.*may not run a script/],
  ['conclusion.hbs', 'a\n<p onclick="x">', /conclusion\.hbs:2:.*may not run a script/],
  ['conclusion.hbs', '<meta http-equiv="refresh" content="0">', /conclusion\.hbs:1:.*may not run/],
  ['conclusion.hbs', '<scr{{! }}ipt>1', /report\.templates: .*may not run/],
  ['house.css', '\n@import "other.css";', /house\.css:2:.*load anything/],
  ['house.css', '</style><p>', /house\.css:1:/],
])('the override %s with %j is refused', async (name, content, message) => {
  const { code, stderr } = await run(folder({ 'a.yaml': withOverrides, [`own/${name}`]: content }), [
    'build',
    'a.yaml',
    '--format',
    'html',
  ]);
  expect(stderr).toMatch(message);
  expect(code).toBe(2);
});

test('notes, logos and overrides load nothing, even where no check sees the address', async () => {
  const requests = [];
  const server = createServer((request, response) => response.end(String(requests.push(request.url))));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  try {
    const scenario = device(WIFI, {
      lab: { logo: 'logo.svg' },
      report: { templates: 'own', notes: `![x](${url}/note) <img src="${url}/html"> [x](javascript:1)` },
    });
    const { work, text } = await printed(scenario, [], {
      'logo.svg': `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><image href="${url}/svg"/><script>fetch("${url}/script")</script></svg>`,
      'own/house.css': `main { background: u\\72l(${url}/css); }`,
    });
    await fetch(`${url}/control`);
    expect(requests).toEqual(['/control']);
    expect(text).toContain('[x](javascript:1)');
    expect(work.read('out/a.html')).toContain(`content="default-src 'none';`);
  } finally {
    server.close();
  }
});

test.each([
  ['text', /lab\.logo: logo is not a PNG, JPEG or SVG/],
  [Buffer.from('89504e470d0a1a0a00', 'hex'), /lab\.logo: An image in the report is damaged/],
])('a bad logo is refused', async (logo, message) => {
  await expect(printed(device(WIFI, { lab: { logo: 'logo' } }), [], { logo })).rejects.toThrow(message);
});
