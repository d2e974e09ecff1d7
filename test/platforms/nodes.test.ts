import { spawnSync } from 'node:child_process';
import { cpSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { folder } from '../support/files.js';
import { readPdf } from '../support/pdf.js';

const installed = inject('installed');

describe.each(['20', '22', '24'])('the packed package under Node %s', (major) => {
  const work = folder();
  cpSync(join(installed, 'fixtures'), work.path, { recursive: true });
  symlinkSync(dirname(installed), work.at('node_modules'));
  const node = (...args) => spawnSync(inject('nodes')[major], args, { cwd: work.path, encoding: 'utf8' });
  const cli = (...args) => node('node_modules/.bin/mpe-report', ...args);

  test('is another Node than the one that built it', () => {
    const version = node('--version').stdout.trim();
    expect([version.startsWith(`v${major}.`), version === process.version]).toEqual([true, false]);
  });

  test('prints the example, with no warning from Node', async () => {
    const { status, stderr } = cli('build', 'mic-b.yaml');
    expect([status, stderr]).toEqual([0, expect.not.stringContaining('(node:')]);
    expect((await readPdf(work.at('out/mic-b.pdf'))).text).toContain('0.517');
  });

  test('builds a family from its tables, and revises it', () => {
    const { status, stdout } = cli('revise', 'gateway-family.yaml', '--set', 'bt.power=5 dBm', '--reason', 'Firmware');
    expect([status, stdout]).toEqual([0, expect.stringMatching(/3 built.*now revision 2/s)]);
  });

  test('passes its own checks', () => {
    expect(cli('doctor')).toMatchObject({ status: 0, stdout: expect.stringContaining('all checks passed') });
  });

  test('works as a library', () => {
    const script = `import { assess, load } from 'mpe-report'; console.log(assess((await load('mic-b.yaml'))[0]).verdict)`;
    expect(node('--input-type=module', '-e', script).stdout).toBe('compliant\n');
  });
});
