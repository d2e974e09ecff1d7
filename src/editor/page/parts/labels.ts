import type { TransmitterKey } from '../../../device/keys.js';

export const KEY_LABELS: Record<TransmitterKey, string> = {
  id: 'ID',
  band: 'Band',
  mode: 'Mode',
  antenna: 'Antenna',
  radio: 'Radio',
  collocated: 'Collocated',
  fcc_id: 'FCC ID',
  ic_id: 'IC number',
  frequency: 'Frequency',
  power: 'Power',
  eirp: 'EIRP',
  erp: 'ERP',
  field: 'Field strength',
  evaluated: 'Evaluated result',
  evaluated_in: 'Evaluated in',
  gain: 'Gain',
  mimo: 'MIMO',
  streams: 'Streams',
  tolerance: 'Tolerance',
  loss: 'Cable loss',
  duty: 'Duty',
  activity: 'Activity',
  distance: 'Distance',
  body: 'Body part',
  diameter: 'Dish diameter',
  eirp_cap: 'EIRP cap',
  erp_cap: 'ERP cap',
};

export function timeText(milliseconds: number): string {
  return new Date(milliseconds).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
}
