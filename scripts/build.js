// Writes dist/: the bundle, its type declarations, the JSON Schema, the compiled templates and the cut-down font.

import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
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

// Puppeteer's code for other protocols and for downloading browsers, which is never reached.
const UNUSED = ['@puppeteer/browsers', 'chromium-bidi', 'ws'];

const STAND_INS = {
  'string-width': resolve('scripts/ascii-width.js'),
  // We start the browser ourselves, so the entry without the launcher and the downloader will do.
  'puppeteer-core': resolve('node_modules/puppeteer-core/lib/esm/puppeteer/puppeteer-core-browser.js'),
};

const require = createRequire(import.meta.url);
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const installed = [...Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)), ...UNUSED];

function bundle(input, output) {
  return build({
    input,
    platform: 'node',
    external: (id) => installed.some((name) => id === name || id.startsWith(`${name}/`)),
    resolve: { alias: STAND_INS },
    output,
    // Only a feature of yargs that we do not use needs more of import.meta than its url.
    checks: { emptyImportMeta: false },
  });
}

rmSync('dist', { recursive: true, force: true });

// The chunks are CommonJS because only a script can start from saved code; both entry points are ES modules.
await bundle(
  { main: 'src/cli/main.ts', library: 'src/index.ts' },
  {
    dir: 'dist',
    format: 'cjs',
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name]-[hash].cjs',
    dynamicImportInCjs: false,
    minify: { mangle: false, compress: false },
  },
);
await bundle('src/cli/start.ts', { file: 'dist/cli.js' });
chmodSync('dist/cli.js', 0o755);
writeFileSync(
  'dist/index.js',
  `export { ${Object.keys(require('../dist/library.cjs')).join(', ')} } from './library.cjs';\n`,
);

const tsc = join(dirname(require.resolve('typescript/package.json')), 'bin/tsc');
execFileSync(process.execPath, [tsc, '--noCheck'], { stdio: 'inherit' });

await bundle(
  {
    schema: 'src/scenario/schema/json-schema.ts',
    font: 'src/report/fonts/text-font.ts',
    theme: 'src/report/template/theme.ts',
    loader: 'src/cli/bundle-loader.ts',
  },
  { dir: 'dist', entryFileNames: 'temporary-[name].js', chunkFileNames: 'temporary-[name].js' },
);
const { scenarioJsonSchema } = await import('../dist/temporary-schema.js');
writeFileSync('dist/scenario.schema.json', `${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`);
const { precompiledTemplates } = await import('../dist/temporary-theme.js');
writeFileSync('dist/templates.cjs', await precompiledTemplates());
const { TEXT_FACES, subsetOfTextFace } = await import('../dist/temporary-font.js');
mkdirSync('dist/fonts');
for (const face of TEXT_FACES) writeFileSync(`dist/fonts/${face.name}.woff`, await subsetOfTextFace(face));
for (const words of [
  ['check', 'fixtures/mic-b.yaml'],
  ['build', 'fixtures/mic-b.yaml', 'fixtures/gateway-family.yaml', '--format', 'html', '--out', 'dist/temporary-out'],
]) {
  execFileSync(process.execPath, ['scripts/save-code.js', ...words], { stdio: ['ignore', 'ignore', 'pipe'] });
}
for (const name of readdirSync('dist'))
  if (name.startsWith('temporary-')) rmSync(join('dist', name), { recursive: true });
