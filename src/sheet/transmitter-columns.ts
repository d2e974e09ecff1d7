import type { TransmitterKey } from '../device/keys.js';
import { FREQUENCY } from '../quantity/frequency.js';
import { hasUnit } from '../quantity/measure.js';
import { GAIN, POWER } from '../quantity/power.js';
import type { Heading } from './heading.js';

/** A transmitter key, or a column that needs work before it is one. */
export type Meaning = TransmitterKey | 'frequency_low' | 'frequency_high' | 'tune_up_power' | 'net_gain';

// A heading is understood only if every word of it is. "Power per antenna" must not pass for "Power".
const FILLER =
  /\b(tx|rf|the|of|transmit|transmitter|transmitting|declared|rated|max|maximum|peak|nominal|typical|typ|value|level|worst case)\b/g;

/** Tried on the whole heading, since the filler words carry their meaning. */
const WHOLE_NAMES: [Meaning, RegExp][] = [
  ['id', /^((tx|transmitter|row) )?(id|name)$|^(tx|transmitter)$/],
  [
    'frequency_low',
    /^(f ?(low|min|start)|(low|lower|lowest|min|minimum|start) freq(uency)?|freq(uency)? (low|min|start|from))$/,
  ],
  [
    'frequency_high',
    /^(f ?(high|max|stop)|(high|upper|highest|max|maximum|stop|end) freq(uency)?|freq(uency)? (high|max|stop|end|to))$/,
  ],
];

const NAMES: [Meaning, RegExp][] = [
  ['band', /^(operating )?band( name)?$/],
  ['mode', /^((operating|operation|test) )?mode$|^(technology|protocol|modulation)$/],
  ['antenna', /^ant(enna)?( (type|name|model))?$/],
  ['radio', /^radio( (name|id))?$/],
  ['collocated', /^co ?l?located$/],
  ['fcc_id', /^fcc id$/],
  ['ic_id', /^(ic|ised)( (id|number|no))?$/],
  [
    'frequency',
    /^((channel|operating|operation|prediction|test|cent(er|re)|carrier) )?(f|freq|frequency|frequencies)( (range|band))?$/,
  ],
  ['eirp_cap', /^eirp cap$/],
  ['erp_cap', /^erp cap$/],
  ['eirp', /^(tune ?up )?(eirp|pg)( power)?$/],
  ['erp', /^(tune ?up )?erp( power)?$/],
  ['field', /^(e )?field( strength)?$/],
  ['tolerance', /^(tune ?up |power )?tol(erance)?$/],
  [
    'tune_up_power',
    /^((conducted|output) )*(tune ?up( (conducted|output))*( (power|limit))?|power (tune ?up|(incl|including|with) (tune ?up|(tune ?up )?tolerance)))$/,
  ],
  [
    'power',
    /^((conducted|output|target|burst|measured) )*(power|pwr|p|po|pout|burst|conducted|output)( (output|conducted|burst|to antenna|at antenna))?$/,
  ],
  ['net_gain', /^(antenna minus cable|(effective|net) (antenna )?gain)$/],
  ['gain', /^(directional )?(ant(enna)? ?)?(gain|g)$/],
  ['mimo', /^mimo( (mode|type))?$/],
  ['streams', /^(spatial )?streams$|^nss$/],
  ['loss', /^(min(imum)? )?((cable|feeder|feed ?line|line|path|insertion) ?)?loss$/],
  ['duty', /^(source based )?duty( ?(cycle|factor))?$/],
  [
    'distance',
    /^(min(imum)? (?=sep))?((separation|sep|evaluation|exposure|prediction) )?(distance|dist)$|^(separation|r|d)$/,
  ],
];

/** Results that a lab's sheet calculates for itself, though their names sound like inputs. */
const RESULTS = /density|\bsafe distance|compliance boundary/;

/** Results that have an input's unit. */
const RESULTS_WITH_UNIT = /\b(limit|margin|results?|ratio|threshold|mpe)\b/;

const LIKE_A_QUANTITY =
  /pow|pwr|gain|tol|tune|duty|dist|separ|loss|freq|e ?i? ?rp\b|\bfield|\bdb|watt|beam ?form|reflect|leistung|gewinn|abstand|puissance|potencia/;

const LIKE_A_CHAIN_COUNT =
  /chain|mimo|\b(antennas|ports|of transmitters|qty|quantity)\b|\b(n|no|num|number) ?(of )?(tx|ant|antenna)\b|\b(tx|ant|antenna|port) count\b/;

function wordsOf({ name }: Heading): string {
  return name
    .replace(/([a-z]{2})([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/\be\.?(i)?\.?r\.?p\b\.?/g, 'e$1rp')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

export function meaningOf(heading: Heading): Meaning | null {
  const words = wordsOf(heading);
  const core = words.replace(FILLER, ' ').replace(/\s+/g, ' ').trim();
  const named =
    WHOLE_NAMES.find(([, pattern]) => pattern.test(words)) ?? NAMES.find(([, pattern]) => pattern.test(core));
  const meaning = named?.[0] ?? null;
  const unit = heading.unit?.toLowerCase() ?? '';
  if (meaning === 'tune_up_power' && (unit === 'db' || unit === '%')) return 'tolerance';
  if (meaning === 'antenna' && hasUnit(GAIN, unit)) return 'gain';
  if (meaning === 'id' && hasUnit(POWER, unit)) return 'power';
  return meaning !== null && unit !== '' && /^(id|mode|antenna|radio|mimo)$/.test(meaning) ? null : meaning;
}

export function isFrequencyUnit(unit: string | null): boolean {
  return hasUnit(FREQUENCY, unit?.toLowerCase() ?? '');
}

/** Whether leaving the column out could change a result. */
export function looksLikeInput(heading: Heading, holdsQuantities: boolean): boolean {
  const words = wordsOf(heading);
  if (RESULTS.test(words)) return false;
  if (LIKE_A_QUANTITY.test(words) || LIKE_A_CHAIN_COUNT.test(words) || heading.name.includes('±')) return true;
  const hasInputUnit = holdsQuantities || (heading.unit !== null && !isFrequencyUnit(heading.unit));
  return hasInputUnit && !RESULTS_WITH_UNIT.test(words);
}
