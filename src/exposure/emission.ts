import { directionalGainDbi, weightedGainDbi } from '../device/antenna.js';
import type { Transmitter } from '../device/model.js';
import { eirpDbmOf, totalDbm } from '../device/power.js';
import { DIPOLE_GAIN_DBI, fromDb } from '../device/units.js';
import type { Source } from '../rules/exemption.js';

/** What a transmitter radiates, with the operands that led there. It is the same under every rule set. */
export interface Emission extends Source {
  transmitter: Transmitter;
  /** The conducted power of all chains, or the declared radiated figure as EIRP; without tolerance. */
  declaredDbm: number;
  /** The directional gain, where known. */
  gainDbi: number | null;
  /** With tolerance and loss, before the duty factor. */
  peakEirpDbm: number;
  /** How far the chain-by-chain gain lies above the formula that assumes equal chains; 0 for equal chains. */
  unequalChainsDb: number;
  /** The chain-by-chain gain is the one in use. */
  byChain: boolean;
}

function unequalChainsDbOf({ output }: Transmitter): number {
  if (output.kind !== 'conducted' || output.chainsDbm.length !== output.array.gainsDbi.length) return 0;
  const db = weightedGainDbi(output.array, output.chainsDbm.map(fromDb)) - directionalGainDbi(output.array);
  return db > 1e-9 ? db : 0;
}

/** The equal-chain formula is used unless it understates the gain by more than `allowedDb`. */
export function emissionOf(transmitter: Transmitter, allowedDb: number): Emission {
  const { output, toleranceDb, lossDb, duty, frequency, distanceCm } = transmitter;
  const unequalChainsDb = unequalChainsDbOf(transmitter);
  const byChain = unequalChainsDb > allowedDb;
  const gainDbi = output.array && directionalGainDbi(output.array) + (byChain ? unequalChainsDb : 0);
  const declaredDbm = output.kind === 'conducted' ? totalDbm(output.chainsDbm) : eirpDbmOf(output.radiated);
  const maximumDbm = declaredDbm + toleranceDb;
  const netGainDb = (gainDbi ?? 0) - lossDb;

  // A radiated figure already includes gain and loss; they only lead back to the conducted power.
  const peakEirpDbm = output.kind === 'conducted' ? maximumDbm + netGainDb + output.statedExcessDb : maximumDbm;
  const conductedDbm = output.kind === 'conducted' ? maximumDbm : maximumDbm - netGainDb;
  return {
    transmitter,
    frequency,
    distanceCm,
    declaredDbm,
    gainDbi,
    peakEirpDbm,
    unequalChainsDb,
    byChain,
    conductedMw: gainDbi === null ? null : fromDb(conductedDbm) * duty,
    eirpMw: fromDb(peakEirpDbm) * duty,
    erpMw: fromDb(peakEirpDbm - DIPOLE_GAIN_DBI) * duty,
  };
}
