// Runs a command, so that V8 compiles what it uses, and saves that code for src/cli/bundle-loader.ts.

import { readdirSync, writeFileSync } from 'node:fs';
import { chunks, loadBundle } from '../dist/temporary-loader.js';

const words = process.argv.slice(2);
await loadBundle('main.cjs').main(words);
if (words[0] === 'build') for (const name of readdirSync('dist')) if (/^puppeteer.*\.cjs$/.test(name)) loadBundle(name);
for (const { script, codePath } of chunks.values()) writeFileSync(codePath, script.createCachedData());
