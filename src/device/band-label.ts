import type { Transmitter } from './model.js';

/** Band names are round figures: "5 GHz" reaches 5.925 GHz, and "6 GHz" 7.125 GHz. */
const SLACK = 1.25;

const MHZ_PER: Record<string, number> = { khz: 0.001, mhz: 1, ghz: 1000 };

/** A device transmits on the uplink, and typing the downlink raises the limit. */
const LTE_UPLINK_MHZ: Record<string, [low: number, high: number]> = {
  2: [1850, 1910],
  4: [1710, 1755],
  5: [824, 849],
  7: [2500, 2570],
  12: [699, 716],
  13: [777, 787],
  14: [788, 798],
  17: [704, 716],
  25: [1850, 1915],
  26: [814, 849],
  30: [2305, 2315],
  38: [2570, 2620],
  41: [2496, 2690],
  48: [3550, 3700],
  66: [1710, 1780],
  70: [1695, 1710],
  71: [663, 698],
  85: [698, 716],
};

/** The frequencies that a label names; none where it names a band that we do not know. */
function rangesNamed(band: string, mode: string): [low: number, high: number][] {
  const label = band
    .toLowerCase()
    .replace(/(\d),(\d{1,2})(?!\d)/g, '$1.$2')
    .replace(/(\d)[, ](\d{3})/g, '$1$2');
  const lteBand = /^(?:lte[ -]?)?(?:band|b)? ?(\d+)$/.exec(label)?.[1];
  const uplink = /lte/i.test(band + mode) ? LTE_UPLINK_MHZ[lteBand ?? ''] : undefined;
  if (uplink) return [uplink];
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
