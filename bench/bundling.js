// What bundling each package saves: the time to load the code of `build`, with the package installed and bundled.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundle, INSTALLED } from '../scripts/bundle.js';
import { run, sideBySide } from './measure.js';

const PACKAGES = ['yargs', 'zod', 'yaml', 'handlebars', 'markdown-it', 'd3-scale', 'katex', 'fastest-levenshtein'];
const MODULES = ['src/cli/main.ts', 'src/scenario/load.ts', 'src/report/render.ts'];

// One folder deep, as dist/ is.
const folder = mkdtempSync('bundling-');
const entry = join(folder, 'entry.js');

async function loader(name, installed) {
  await bundle(entry, { dir: folder, entryFileNames: `${name}.js` }, installed);
  const script = `const start = performance.now(); await import('${pathToFileURL(join(folder, `${name}.js`))}'); console.log(performance.now() - start);`;
  return async () => ({ ms: Number((await run(['--input-type=module', '-e', script])).output) });
}

try {
  writeFileSync(entry, MODULES.map((path) => `export * from ${JSON.stringify(resolve(path))};`).join('\n'));
  for (const name of PACKAGES) {
    const others = INSTALLED.filter((other) => other !== name);
    const { installed, bundled } = await sideBySide(21, {
      installed: await loader('installed', [...others, name]),
      bundled: await loader('bundled', others),
    });
    console.log(`${name}: ${(installed / bundled).toFixed(2)} × as long when it is not bundled`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
