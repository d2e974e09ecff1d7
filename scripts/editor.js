// Writes dist/editor.html: the editor as one file, with all that a report is made from.

import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { build } from 'rolldown';
import { notices } from './notices.js';

const textOf = (path) => readFileSync(path, 'utf8');

function filesIn(folder) {
  return readdirSync(folder, { recursive: true })
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .filter((path) => statSync(path).isFile())
    .sort()
    .map((path) => [path, textOf(path)]);
}

/** An HTML parser would end the script at the first two, and change the last, which breaks the policy's hash. */
const inlined = (code) => code.replace(/<(?=\/script|!--)/gi, '\\x3c').replace(/\r\n?/g, '\n');

/** Gives the bundle's chunks, for the package's notices. */
export async function writeEditor() {
  const { output } = await build({
    input: 'src/editor/page/start.tsx',
    platform: 'browser',
    write: false,
    output: { format: 'iife', codeSplitting: false, minify: true },
    onLog(_, { code, message }) {
      if (code === 'UNRESOLVED_IMPORT') throw new Error(message);
    },
  });
  const files = JSON.stringify([...filesIn('templates'), ...filesIn('dist/styles')]);
  const precompiled = textOf('dist/templates.js').replace(/^export default |;\s*$/g, '');
  const script = inlined(`const SHIPPED = { files: ${files}, precompiled: ${precompiled} };\n${output[0].code}`);
  const hash = createHash('sha256').update(script).digest('base64');
  const policy = `default-src 'none'; connect-src 'none'; script-src 'sha256-${hash}'; style-src 'unsafe-inline'; font-src data:; img-src data:; base-uri 'none'; form-action 'none'`;
  writeFileSync(
    'dist/editor.html',
    `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="application-name" content="mpe-report editor">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>mpe-report</title>
<style>${textOf('src/editor/page/editor.css')}</style>
</head>
<body>
<div id="app" translate="no"></div>
<noscript>The editor needs JavaScript. If this is a mail program's preview, save the file and open it in Edge or Chrome.</noscript>
<script>${script}</script>
<script type="text/plain" id="notices">${notices(output).replaceAll('</', '< /')}</script>
</body>
</html>
`,
  );
  return output;
}
