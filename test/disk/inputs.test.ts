import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run } from '../support/cli.js';
import { device, WIFI } from '../support/device.js';
import { folder, MIC_B } from '../support/files.js';

const FAILING = device({ ...WIFI, power: '10 W' });

async function checked(work, inputs, options) {
  const { code, stdout, stderr } = await run(work, ['check', '--json', ...inputs], options);
  const { reports, errors, passed_over } = JSON.parse(stdout);
  const passedOver = passed_over.map((file) => file.replaceAll('\\', '/'));
  return { code, stderr, errors, passedOver, ids: reports.map(({ id }) => id).sort() };
}

test.each([
  [['.'], ['a', 'whole', 'b']],
  [['*.yaml'], ['a', 'whole']],
  [
    ['sub (2)\\*.y?l', 'a.yaml', 'a.yaml'],
    ['b', 'a'],
  ],
  [['a.yaml', 'base.yaml'], ['a']],
])('%j finds %j', async (inputs, ids) => {
  const work = folder({
    'a.yaml': 'extends: base.yaml\ndistance: 20 cm\n',
    'base.yaml': { ...device(WIFI), distance: undefined },
    'lab.yaml': 'lab: { name: L }\n',
    'whole.yaml': MIC_B,
    'sub (2)/b.yml': 'extends: ../whole.yaml\n',
    'out/old.yaml': MIC_B,
    'package.json': '{}',
    'node_modules/x/y.yaml': MIC_B,
  });
  const { reports, errors } = JSON.parse((await run(work, ['check', ...inputs, '--json'])).stdout);
  expect([reports.map(({ id }) => id).sort(), errors]).toEqual([ids.toSorted(), []]);
});

test('a link to a scenario is followed, and a link in a circle does no harm', async () => {
  const work = folder({ 'elsewhere.yaml': MIC_B, 'f/a.yaml': MIC_B });
  symlinkSync(work.at('elsewhere.yaml'), work.at('f/b.yaml'));
  symlinkSync(work.at('f'), work.at('f/again'), 'junction');
  expect(JSON.parse((await run(work, ['check', 'f', '--json'])).stdout).reports.map(({ id }) => id)).toEqual([
    'a',
    'b',
  ]);
});

test.each([
  ['a pattern that leaves the folder and comes back', ['../*/*.yaml'], 'b/two.yaml'],
  ['the same at any depth', ['../**/*.yaml'], 'b/deep/er/two.yaml'],
  ['a name in capitals', ['../*/*.yaml'], 'b/two.YAML'],
  ['a folder that a wildcard matches', ['../*'], 'b/deep/two.yaml'],
  ['a pattern that ends in **', ['../**'], 'b/two.yaml'],
  ['a name after a wildcard', ['../a', '../*/two.yaml'], 'b/two.yaml'],
  ['brackets and braces', ['../a', '[x] {1,2}+(y)/*.yaml'], 'b/[x] {1,2}+(y)/two.yaml'],
  ['an accent in the form that macOS writes', ['../a', 'caf\u00e9*/*.yaml'], 'b/cafe\u0301s/two.yaml'],
  ['the output folder by name', ['../a', 'out/*.yaml'], 'b/out/two.yaml'],
  ['a hidden folder by name', ['../a', '.o*/*.yaml'], 'b/.old/two.yaml'],
  ['node_modules by name', ['../a', 'node_modules/*.yaml'], 'b/node_modules/two.yaml'],
  ['a name after --', ['../a', '--', '-x/two.yaml'], 'b/-x/two.yaml'],
  ['a folder named help', ['../a', 'help'], 'b/help/two.yaml'],
])('%s does not lose a failing product', async (_, inputs, path) => {
  const work = folder({ 'a/one.yaml': device(WIFI), [path]: FAILING });
  expect(await checked({ path: work.at('b') }, inputs)).toMatchObject({ code: 1, ids: ['one', 'two'] });
});

test.each([
  ['**/*.yaml', '.old/two.yaml'],
  ['*.yaml', '.two.yaml'],
  ['**/*.yaml', 'out/two.yaml'],
  ['.', 'out/two.yaml'],
  ['.', 'two.yaml.txt'],
  ['*', 'two.scenario'],
  ['.', 'two.schema.json'],
])('%s names %s as passed over', async (input, path) => {
  const work = folder({
    'one.yaml': device(WIFI),
    [path]: FAILING,
    'out/one.json': { transmitters: [], evaluations: [] },
  });
  const { ids, passedOver, stderr } = await checked(work, [input]);
  expect([ids, passedOver]).toEqual([['one'], [path]]);
  expect(stderr).toContain('To assess it, give its name');
  expect((await checked(work, [input, path])).code).toBe(1);
});

// No permission keeps root out, and Windows has other means, so the refusal is planted.
const REFUSING = `
const fs = require('node:fs');
const { readdirSync } = fs;
fs.readdirSync = (path, ...rest) => {
  if (String(path).endsWith('locked')) throw Object.assign(new Error('refused'), { code: 'EACCES' });
  return readdirSync(path, ...rest);
};`;

test.each(['.', '*/*.yaml', '**/*.yaml'])('%s names a folder that cannot be read', async (input) => {
  const work = folder({ 'open/one.yaml': device(WIFI), 'locked/two.yaml': FAILING, 'refuse.cjs': REFUSING });
  expect(await checked(work, [input], { node: ['--require', work.at('refuse.cjs')] })).toMatchObject({
    code: 2,
    ids: ['one'],
    errors: [{ file: 'locked', message: expect.stringContaining('EACCES') }],
  });
});

test.each(['two.yaml', 'share'])('the link %s that leads nowhere is an error', async (name) => {
  const work = folder({ 'one.yaml': device(WIFI) });
  symlinkSync(work.at('gone'), work.at(name), 'junction');
  expect(await checked(work, ['.'])).toMatchObject({ code: 2, ids: ['one'], errors: [{ file: name }] });
});
