import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, extname, isAbsolute, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { codeOf, inputError } from '../../base/errors.js';
import { packagePath } from '../../disk/package.js';
import { makeFolder, writeError } from '../../disk/write.js';
import type { Command } from '../options.js';
import { print } from '../output/terminal.js';

/** Relative where the package is installed in the project, so that the link holds on a colleague's machine. */
function schemaLink(file: string): string {
  const schema = packagePath('dist/scenario.schema.json');
  const fromProject = relative('.', schema);
  const link = relative(dirname(resolve(file)), schema);
  if (fromProject.startsWith('..') || isAbsolute(fromProject) || isAbsolute(link)) return pathToFileURL(schema).href;
  return `${link.startsWith('..') ? '' : './'}${link.replaceAll('\\', '/')}`;
}

export const init: Command<{ file: string }> = {
  usage: 'init [file]',
  describe: 'Write a commented starter scenario',
  define: (yargs) =>
    yargs.positional('file', { type: 'string', default: 'scenario.yaml', describe: 'The file to write' }),
  examples: [['init gateway.yaml', 'Start a scenario for a new product']],
  async run(flags) {
    const file = extname(flags.file) ? flags.file : `${flags.file}.yaml`;
    if (!/\.ya?ml$/i.test(file))
      throw inputError('The starter is YAML, for its comments. Give a name that ends in .yaml.', file);
    const starter = readFileSync(packagePath('templates/starter.yaml'), 'utf8');
    makeFolder(dirname(file));
    try {
      writeFileSync(file, `# yaml-language-server: $schema=${schemaLink(file)}\n${starter}`, { flag: 'wx' });
    } catch (error) {
      throw codeOf(error) === 'EEXIST'
        ? inputError('This file exists already, and was left alone. Give another name.', file)
        : writeError(file, error);
    }
    print(
      `Wrote ${file}. Put in your product's figures, then run: mpe-report build ${/\s/.test(file) ? `"${file}"` : file}`,
    );
  },
};
