import { readFileSync } from 'node:fs';
import { build } from 'rolldown';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

// Bundled, these make each start measurably faster, as `node bench/bundling.js` shows.
const BUNDLED_DEPENDENCIES = ['handlebars', 'markdown-it', 'yargs'];

/** The packages that are loaded from node_modules. Any other that the source imports is bundled. */
export const INSTALLED = Object.keys(dependencies).filter((name) => !BUNDLED_DEPENDENCIES.includes(name));

export function bundle(input, output, installed = INSTALLED) {
  return build({
    input,
    platform: 'node',
    external: (id) => installed.some((name) => id === name || id.startsWith(`${name}/`)),
    // Without "node", which would pick the CommonJS form of `yaml`.
    resolve: { conditionNames: ['import', 'default'] },
    output: { ...output, minify: { mangle: false, compress: false } },
  });
}
