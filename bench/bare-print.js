// The baseline: plain Puppeteer prints finished HTML files, with one browser and a new page for each.

import { readFileSync, writeFileSync } from 'node:fs';
import puppeteer from 'puppeteer-core';

const [executablePath, ...files] = process.argv.slice(2);
const browser = await puppeteer.launch({
  executablePath,
  headless: executablePath.includes('headless') ? 'shell' : true,
  args: ['--disable-gpu', '--disable-component-update', ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])],
});
for (const file of files) {
  const page = await browser.newPage();
  await page.setContent(readFileSync(file, 'utf8'));
  const pdf = await page.pdf({ preferCSSPageSize: true, printBackground: true, tagged: true, outline: true });
  writeFileSync(file.replace(/\.html$/, '.bare.pdf'), pdf);
  await page.close();
}
await browser.close();
