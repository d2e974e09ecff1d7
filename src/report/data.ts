import type { Assessment } from '../exposure/assess.js';
import { resultOf } from '../exposure/result.js';
import { resultCsv } from './csv.js';

/** The content of a report's JSON or CSV file. */
export function dataText(assessment: Assessment, format: 'json' | 'csv'): string {
  const result = resultOf(assessment);
  return format === 'csv' ? resultCsv(result) : `${JSON.stringify(result, null, 2)}\n`;
}
