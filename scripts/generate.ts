// Writes the files of dist/ that come from the source's own data.

import { mkdirSync, writeFileSync } from 'node:fs';
import { subsetOfTextFace, TEXT_FACES } from '../src/report/fonts/text-font.js';
import { precompiledTemplates } from '../src/report/template/theme.js';
import { scenarioJsonSchema } from '../src/scenario/schema/json-schema.js';

writeFileSync('dist/scenario.schema.json', `${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`);
writeFileSync('dist/templates.js', await precompiledTemplates());
mkdirSync('dist/fonts');
for (const face of TEXT_FACES) writeFileSync(`dist/fonts/${face.name}.woff`, await subsetOfTextFace(face));
