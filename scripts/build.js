// Writes dist/: the bundle, its type declarations, the JSON Schema and the cut-down text font.

import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'rolldown';

// Loading these file by file would take longer than a whole `check`. They stay in `dependencies`, which brings
// their licences along. All other packages are loaded as installed, by the commands that need them.
const BUNDLED = [
  'yargs',
  'yaml',
  'zod',
  'fastest-levenshtein',
  'handlebars',
  'markdown-it',
  'katex',
  'd3-scale',
  'puppeteer-core',
];

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const installed = Object.keys(dependencies).filter((name) => !BUNDLED.includes(name));
const external = (id) => installed.some((name) => id === name || id.startsWith(`${name}/`));

rmSync('dist', { recursive: true, force: true });
await build({
  input: { cli: 'src/cli/main.ts', index: 'src/index.ts' },
  platform: 'node',
  external,
  output: { dir: 'dist', format: 'esm', chunkFileNames: '[name]-[hash].js' },
});
chmodSync('dist/cli.js', 0o755);

const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');
execFileSync(process.execPath, [tsc, '--noCheck'], { stdio: 'inherit' });

await build({
  input: { schema: 'src/scenario/schema/json-schema.ts', font: 'src/report/fonts/text-font.ts' },
  platform: 'node',
  external,
  output: { dir: 'dist/temporary', format: 'esm' },
});
const { scenarioJsonSchema } = await import('../dist/temporary/schema.js');
writeFileSync('dist/scenario.schema.json', `${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`);
const { TEXT_FACES, subsetOfTextFace } = await import('../dist/temporary/font.js');
mkdirSync('dist/fonts');
for (const face of TEXT_FACES) writeFileSync(`dist/fonts/${face.name}.woff`, await subsetOfTextFace(face));
rmSync('dist/temporary', { recursive: true });
