import type { LoadOptions } from '../scenario/load.js';
import type { Scenario } from '../scenario/model.js';
import { tellWarnings } from './output/terminal.js';

/** Gives the notice on a higher power or gain, where `--set` brings one. */
export async function tellOfRise(inputs: string[], options: LoadOptions, out?: string): Promise<void> {
  if (!options.set) return;
  const [{ loadBatch }, { riseNotices }] = await Promise.all([
    import('../scenario/batch.js'),
    import('../change/rise.js'),
  ]);
  const scenarios = async (set?: string[]): Promise<Scenario[]> =>
    (await loadBatch(inputs, { ...options, set }, out)).families.flatMap((family) => family.scenarios);
  const stored = new Map((await scenarios()).map((scenario) => [scenario.id, scenario]));
  const pairs = (await scenarios(options.set)).map((scenario): [Scenario | undefined, Scenario] => [
    stored.get(scenario.id),
    scenario,
  ]);
  tellWarnings([{ id: '', warnings: riseNotices(pairs) }]);
}
