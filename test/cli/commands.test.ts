import { readdirSync, readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { run } from '../support/cli.js';
import { device, WIFI } from '../support/device.js';
import { folder, inProject, MIC_B } from '../support/files.js';

const work = folder({ 'pass.yaml': MIC_B, 'fail.yaml': device({ ...WIFI, power: '10 W' }), 'bad.yaml': 'product: 1' });

test.each([
  ['check pass.yaml', 0],
  ['check pass.yaml fail.yaml', 1],
  ['check fail.yaml bad.yaml', 2],
  ['check missing.yaml', 2],
  ['check nothing-*.yaml', 2],
  ['check pass.yaml --rules fcx', 2],
  ['check pass.yaml --jsno', 2],
  ['check pass.yaml --set', 2],
  ['check', 2],
  ['chekc pass.yaml', 2],
  ['build pass.yaml --format rtf', 2],
  ['build pass.yaml --jobs 0', 2],
  ['build pass.yaml --layout fancy', 2],
  ['diff pass.yaml', 2],
  ['revise pass.yaml --set distance=1m', 2],
  ['rules fcx', 2],
  ['rules --at 915', 2],
  ['build fail.yaml bad.yaml --browser none', 3],
  ['build pass.yaml --format html --out pass.yaml/x', 3],
])('%s ends with %d, and no stack trace', async (command, exitCode) => {
  const { code, stderr } = await run(work, command.split(' '));
  expect(stderr).not.toMatch(/\n\s+at /);
  expect([code, stderr.includes('error')]).toEqual([exitCode, exitCode > 1]);
});

test('check prints a table', async () => {
  const { stdout } = await run(work, ['check', 'pass.yaml']);
  expect(stdout).toMatch(/wlan5 +5150 +20 +55\.72 +0\.0111 +1\.0000 +0\.011 +19\.55 +2\.2 +23\.11 +16\.48\n/);
  expect(stdout).toMatch(/sum 0\.517.*Verdict: compliant/s);
});

test.each(['build', 'check', 'diff', 'revise', 'preview', 'init', 'rules', 'doctor'])(
  'the help for %s has an example',
  async (command) => {
    expect((await run(work, [command, '--help'])).stdout).toMatch(new RegExp(`Examples:.*mpe-report ${command}`, 's'));
  },
);

test('rules lists, prints and looks up', async () => {
  expect((await run(work, ['rules'])).stdout).toMatch(/ised-rss102-5 .*superseded by ised-rss102-6/);
  expect((await run(work, ['rules', 'fcc'])).stdout).toMatch(/1\.34–30 +824\/f +2\.19\/f +\*\(180\/f\^2\)/);
  expect((await run(work, ['rules', 'ised', '--at', '2412-2462 MHz'])).stdout).toMatch(
    /general +5\.366 +0\.5366 +2412/,
  );
});

describe('init', () => {
  test('writes a starter that builds, tied to the shipped schema, and never overwrites', async () => {
    const own = folder();
    await run(own, ['init']);
    const starter = own.read('scenario.yaml');
    expect(JSON.parse(readFileSync(new URL(/\$schema=(\S+)/.exec(starter)[1]), 'utf8')).title).toBe(
      'mpe-report scenario',
    );
    expect((await run(own, ['build', 'scenario.yaml'])).code).toBe(0);
    own.write('scenario.yaml', 'mine');
    expect([(await run(own, ['init'])).code, own.read('scenario.yaml')]).toEqual([2, 'mine']);
  });

  const isValid = new Ajv({ allowUnionTypes: true, strictTypes: false }).compile(
    JSON.parse(readFileSync(inProject('dist/scenario.schema.json'), 'utf8')),
  );
  const examples = readdirSync(inProject('fixtures'), { recursive: true })
    .filter((name) => name.endsWith('.yaml'))
    .map((name) => `fixtures/${name}`);

  test.each(['templates/starter.yaml', ...examples])('the schema accepts %s', (path) => {
    isValid(parse(readFileSync(inProject(path), 'utf8')));
    expect(isValid.errors).toBeNull();
  });

  test.each([
    device({ ...WIFI, power: 20 }),
    device({ ...WIFI, pwer: '1 W' }),
    device(WIFI, { rules: ['fcx'] }),
    device(WIFI, { rules: 'fcx' }),
    device(WIFI, { distance: '20' }),
  ])('the schema refuses mistake %#', (scenario) => {
    expect(isValid(scenario)).toBe(false);
  });
});

test('doctor writes a record, which says so when a check fails', async () => {
  const good = await run(work, ['doctor']);
  expect(good.stdout).toMatch(
    /mpe-report \d.*Node\.js.*expected 0\.517 .*ok +Browser: \S+\/\d+.*ok +Trial print.*ok +Fonts: .*Arimo.*all checks passed/s,
  );
  const bad = await run(work, ['doctor', '--browser', 'none', '--json']);
  expect(JSON.parse(bad.stdout).checks).toMatchObject([
    { name: 'Browser', ok: false },
    { name: 'Reference calculations', ok: true },
  ]);
  expect([good.code, bad.code]).toEqual([0, 3]);
});
