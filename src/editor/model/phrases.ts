/** The core's messages name commands and options. These are the same things on the page. */
const ON_THE_PAGE: [RegExp, string][] = [
  [/`mpe-report revise` issues them/, 'The Power change tab issues them'],
  [/(with|through) `mpe-report revise[^`]*`/, 'on the Power change tab'],
  [/let `mpe-report import[^`]*`/, 'let "Import a sheet"'],
  [/with `mpe-report import[^`]*`/, 'with "Import a sheet"'],
  [/ `mpe-report init` writes a starter\./, ' The first screen has an example to start from.'],
  [/with --set report\.revision=…/, 'under "New revision"'],
  [/, with --reason "…"/, ''],
  [/in the rows below and delete this entry/, 'in the rows'],
  [/^--date /, 'The date '],
  [/Check --date/, 'Check the date'],
  [/^--distance: /, 'The distance '],
];

/** While a sheet is under review, there is no scenario to write `columns:` or `sheets:` into. */
const IN_THE_REVIEW: [RegExp, string][] = [
  [/([Gg])ive its key under "columns:", as in \{.*?: gain \}/, '$1ive it a meaning under Columns'],
  [/use ignore as its key/, 'choose "Leave out"'],
  [/to ignore under "columns:"/, 'to "Leave out" under Columns'],
  [/name yours under "columns:"/, 'give yours that meaning under Columns'],
  [/Name one, as in .*$/, 'Tick the ones to read under Sheets.'],
  [/list the others under "simultaneous"/, 'say so in the next step, under "What transmits together"'],
  [/^(?:distance|product\.name): (.*)/, '$1 Enter it above.'],
  [/List under "sheets:"/, 'Tick'],
];

function rephrased(message: string, phrases: [RegExp, string][]): string {
  return phrases.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), message);
}

export function onThePage(message: string): string {
  return rephrased(message, ON_THE_PAGE);
}

export function inTheReview(message: string): string {
  return rephrased(message, [...IN_THE_REVIEW, ...ON_THE_PAGE]);
}
