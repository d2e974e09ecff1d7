import { sum } from '../base/collections.js';
import type { Radiated } from './model.js';
import { DIPOLE_GAIN_DBI, fromDb, toDb } from './units.js';

/** For a field strength, EIRP = (E·d)²/30, with E in V/m and d in metres. */
export function eirpDbmOf(radiated: Radiated): number {
  if (radiated.key === 'field') return radiated.dbuvPerM + 2 * toDb(radiated.distanceCm / 100) - 90 - toDb(30);
  return radiated.dbm + (radiated.key === 'erp' ? DIPOLE_GAIN_DBI : 0);
}

export function totalDbm(chainsDbm: number[]): number {
  return chainsDbm.length === 1 ? (chainsDbm[0] as number) : toDb(sum(chainsDbm.map(fromDb)));
}
