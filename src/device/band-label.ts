import { isPresent } from '../base/collections.js';
import { bandNamed } from './bands.js';
import type { Transmitter } from './model.js';
import { technologiesIn, usualRange } from './technology.js';

/** Band names are round figures: "5 GHz" reaches 5.925 GHz, and "6 GHz" 7.125 GHz. */
const SLACK = 1.25;

const MHZ_PER: Record<string, number> = { khz: 0.001, mhz: 1, ghz: 1000 };

/** The frequencies that a label names; none where it names a band that we do not know. */
function rangesNamed(band: string, mode: string): [low: number, high: number][] {
  const label = band
    .toLowerCase()
    .replace(/(\d),(\d{1,2})(?!\d)/g, '$1.$2')
    .replace(/(\d)[, ](\d{3})/g, '$1$2');
  // A device transmits on the uplink, and typing the downlink raises the limit.
  const known = label.includes('hz') ? undefined : bandNamed(band, mode)?.range;
  const slack = /lte/i.test(band + mode) ? 1 : SLACK;
  if (known) return [[known.lowMhz / slack, known.highMhz * slack]];
  const unit = /(?<=\d ?)[kmg]hz/.exec(label)?.[0];
  if (!unit || /sub|below|above|under|[<>]|\b(bw|ht|vht|he)|bandwidth|wide|channel/.test(label)) return [];
  return [...label.matchAll(/(\d+(?:\.\d+)?) ?([kmg]hz)?/g)].map(([, figure, own]) => {
    const mhz = Number(figure) * (MHZ_PER[own ?? unit] ?? 1);
    return [mhz / SLACK, mhz * SLACK];
  });
}

export function contradictsBandLabel({ band, mode, frequency }: Transmitter): boolean {
  const named = rangesNamed(band ?? '', mode ?? '');
  return named.length > 0 && !named.some(([low, high]) => frequency.lowMhz <= high && frequency.highMhz >= low);
}

/** The usual slip of MHz for GHz, or of a thousands point. It gives the factor that would mend it, or null. */
export function thousandfoldSlip({
  band,
  mode,
  frequency,
}: Pick<Transmitter, 'band' | 'mode' | 'frequency'>): number | null {
  const ranges = [bandNamed(band ?? '', mode ?? '')?.range, ...technologiesIn(`${band} ${mode}`).map(usualRange)];
  const named = [
    ...rangesNamed(band ?? '', mode ?? ''),
    ...ranges.filter(isPresent).map(({ lowMhz, highMhz }) => [lowMhz / SLACK, highMhz * SLACK] as const),
  ];
  const fits = (factor: number, slack = 1): boolean =>
    named.some(([low, high]) => frequency.lowMhz * factor <= high * slack && frequency.highMhz * factor >= low / slack);
  // A label of a few MHz is more likely a channel's width than a band.
  const isWidth = ranges.every((range) => !range) && named.every(([, high]) => high < 500);
  return isWidth || fits(1, 10) ? null : ([1000, 0.001].find((factor) => fits(factor)) ?? null);
}
