// Writes the files of dist/ that come from the source's own data.

import { mkdirSync, writeFileSync } from 'node:fs';
import { DISK } from '../src/disk/files.js';
import { mathsCss } from '../src/fonts/maths-fonts.js';
import { fontFace, subsetOfTextFace, TEXT_FACES } from '../src/fonts/text-font.js';
import { precompiledTemplates } from '../src/report/template/theme.js';
import { scenarioJsonSchema } from '../src/scenario/schema/json-schema.js';

writeFileSync('dist/scenario.schema.json', `${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`);
writeFileSync('dist/templates.js', await precompiledTemplates({ files: DISK, root: '.' }));

const faces = await Promise.all(TEXT_FACES.map(async (face) => fontFace('Arimo', await subsetOfTextFace(face), face)));
mkdirSync('dist/styles');
writeFileSync('dist/styles/text.css', faces.join(''));
writeFileSync('dist/styles/maths-usual.css', mathsCss('usual'));
writeFileSync('dist/styles/maths-all.css', mathsCss('all'));
