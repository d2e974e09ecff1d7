// Runs the commands once, so that V8 compiles what they use, and saves that code for src/cli/bundle-loader.ts.

import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chunks, loadBundle } from '../dist/temporary-loader.js';

const out = mkdtempSync(join(tmpdir(), 'mpe-report-'));
const { main } = loadBundle('main.cjs');
await main(['check', 'fixtures/mic-b.yaml']);
await main(['build', 'fixtures/mic-b.yaml', 'fixtures/gateway-family.yaml', '--format', 'html', '--out', out]);
rmSync(out, { recursive: true });
for (const name of readdirSync('dist')) if (name.startsWith('puppeteer')) loadBundle(name);
for (const { script, codePath } of chunks.values()) writeFileSync(codePath, script.createCachedData());
