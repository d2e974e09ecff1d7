import type { LoadOptions, SoundMember } from '../scenario/load.js';
import { tellWarnings } from './output/terminal.js';

/** Gives the notice on a higher power or gain, where `--set` brings one. */
export async function tellOfRise(inputs: string[], options: LoadOptions, out?: string): Promise<void> {
  if (!options.set) return;
  const [{ loadBatch }, { riseNotices }] = await Promise.all([import('../disk/batch.js'), import('../change/rise.js')]);
  const members = async (set?: string[]): Promise<SoundMember[]> =>
    (await loadBatch(inputs, { ...options, set }, out)).families.flatMap(({ sound }) => sound);
  const stored = new Map((await members()).map((member) => [member.id, member]));
  const warnings = (await members(options.set)).flatMap(({ id, open }) => riseNotices(stored.get(id)?.open(), open()));
  tellWarnings([{ id: '', warnings: warnings.slice(0, 1) }]);
}
