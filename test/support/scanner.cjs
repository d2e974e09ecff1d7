// Preloaded into the command: holds the files whose names fit HELD for HELD_MS, as a virus scanner does on Windows.

const fs = require('node:fs');

const held = new RegExp(process.env.HELD);
let since;

for (const name of ['renameSync', 'openSync', 'readFileSync', 'appendFileSync', 'rmSync']) {
  const original = fs[name];
  fs[name] = (...args) => {
    if (args.slice(0, name === 'renameSync' ? 2 : 1).some((path) => held.test(String(path)))) {
      since ??= Date.now();
      if (Date.now() - since < Number(process.env.HELD_MS))
        throw Object.assign(new Error('held'), { code: process.env.HELD_CODE, syscall: name });
    }
    return original(...args);
  };
}
