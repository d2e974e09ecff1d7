import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** The faces that our own equations use. A lab's formulas may use any. */
const USUAL_FACES = /^KaTeX_(Main-Regular|Math-Italic|Size[1-4]-Regular)$/;

function katexFile(name: string): Buffer {
  return readFileSync(createRequire(import.meta.url).resolve(`katex/dist/${name}`));
}

/** KaTeX's style sheet, with its fonts inside. */
export function mathsCss(faces: 'usual' | 'all'): string {
  return katexFile('katex.min.css')
    .toString()
    .replace(/@font-face\{([^}]*?)src:url\(fonts\/([\w-]+)\.woff2[^}]*\}/g, (_, descriptors: string, name: string) => {
      if (faces === 'usual' && !USUAL_FACES.test(name)) return '';
      return `@font-face{${descriptors}src:url(data:font/woff2;base64,${katexFile(`fonts/${name}.woff2`).toString('base64')})}\n`;
    })
    .replaceAll(/Times New Roman,serif/g, 'var(--text-fonts)');
}
