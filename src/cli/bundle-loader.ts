import { createRequire } from 'node:module';
import type { Script as CompiledScript } from 'node:vm';
import { packagePath } from '../package.js';

// Compiling the bundle takes longer than a whole `check`, and Node 20 keeps no compiled code. So the build saves
// V8's code beside each chunk. Under another version of Node, V8 refuses it and compiles as usual.

// Required, since importing a built-in module first evaluates all that it could lazily load.
const require = createRequire(import.meta.url);
const { existsSync, readFileSync }: typeof import('node:fs') = require('node:fs');
const { Script }: typeof import('node:vm') = require('node:vm');
const { crc32 }: typeof import('node:zlib') = require('node:zlib');

// Optimizing our code in the background would take a core from the browser, and costs a build more than it saves.
// V8's flags differ between versions, so they are set only for the one where this was measured: Node 20's.
const isUnoptimized = process.argv[2] === 'build' && process.versions.v8.startsWith('11.3.');
if (isUnoptimized) require('node:v8').setFlagsFromString('--no-opt --no-parallel-scavenge');

export const chunks = new Map<string, { script: CompiledScript; codePath: string; exports: unknown }>();

export function loadBundle(name: string): unknown {
  const loaded = chunks.get(name);
  if (loaded) return loaded.exports;

  const path = packagePath(`dist/${name}`);
  const source = readFileSync(path);
  // V8 compares only the source's length, so the name ties the code to its content, and to the flags.
  const codePath = `${path}.${crc32(source).toString(16)}${isUnoptimized ? '-no-opt' : ''}.code`;
  const cachedData = existsSync(codePath) ? readFileSync(codePath) : undefined;
  const script = new Script(`(function (module, exports, require, __filename) {${source}\n})`, {
    filename: path,
    cachedData,
  });
  const chunk = { script, codePath, exports: {} };
  chunks.set(name, chunk);
  const load = (id: string): unknown => (id.startsWith('./') ? loadBundle(id.slice(2)) : require(id));
  script.runInThisContext()(chunk, chunk.exports, Object.assign(load, require), path);
  return chunk.exports;
}
