import { readFileSync } from 'node:fs';
import { getDocumentProxy } from 'unpdf';
import { run } from './cli.js';
import { folder } from './files.js';

// pdf.js needs this to list a page's drawing operations, and Node 20 lacks it.
ArrayBuffer.prototype.transferToFixedLength ??= function (length) {
  return this.slice(0, length);
};

/** Reads a PDF back with pdf.js. Each page's text has its white space folded. */
export async function readPdf(path) {
  const bytes = readFileSync(path);
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
  const pages = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const { items } = await page.getTextContent();
    const endsLine = ({ hasEOL, transform }, next) => hasEOL || next?.transform[4] < transform[4];
    const text = items.map((item, index) => item.str + (endsLine(item, items[index + 1]) ? ' ' : '')).join('');
    pages.push({ page, items: items.filter(({ str }) => str.trim()), text: text.replace(/\s+/g, ' ') });
  }
  const fonts = [...bytes.toString('latin1').matchAll(/\/BaseFont \/(?:[A-Z]{6}\+)?(\S+)/g)].map(([, name]) => name);
  return { pdf, bytes, pages, fonts, text: pages.map(({ text }) => text).join(' ') };
}

/** Builds one scenario, given as `a.yaml`, and reads its PDF. */
export async function printed(scenario, args = [], files = {}, name = 'a') {
  const work = folder({ 'a.yaml': scenario, ...files });
  const result = await run(work, ['build', 'a.yaml', ...args]);
  if (result.code > 1) throw new Error(result.stderr);
  return { ...result, work, ...(await readPdf(work.at(`out/${name}.pdf`))) };
}

export const squeezed = (text) => text.replace(/\s/g, '');
