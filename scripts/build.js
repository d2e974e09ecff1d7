// Writes dist/: the ES modules, their type declarations, the generated files and the notices.

import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { bundle } from './bundle.js';
import { writeEditor } from './editor.js';
import { notices } from './notices.js';

const node = (...args) => execFileSync(process.execPath, args, { stdio: 'inherit' });

rmSync('dist', { recursive: true, force: true });
const { output } = await bundle({ cli: 'src/cli/start.ts', index: 'src/index.ts' }, { dir: 'dist' });
chmodSync('dist/cli.js', 0o755);

node('node_modules/typescript/bin/tsc', '--noCheck');

await bundle('scripts/generate.ts', { file: 'dist/generate.js', codeSplitting: false });
node('dist/generate.js');
rmSync('dist/generate.js');

const page = await writeEditor();
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices([...output, ...page]));
