import type { JSX } from 'preact';
import { unique } from '../../../base/collections.js';
import type { Problem } from '../../../base/errors.js';
import { type Plain, plainLine } from '../../../base/plain.js';
import { TRANSMITTER_KEYS } from '../../../device/keys.js';
import type { Imported } from '../../../scenario/import/import.js';
import { confirmationOf } from '../../../sheet/reading-text.js';
import { inTheReview } from '../../model/phrases.js';
import { Table } from '../parts/controls.js';
import { Section } from '../parts/field.js';
import { KEY_LABELS } from '../parts/labels.js';

const MOST_ROWS = 200;
const MOST_FINDINGS = 12;

export function ReviewFindings({
  problems,
  imported,
}: {
  problems: Problem[];
  imported?: Imported | null;
}): JSX.Element {
  const errors = problems.map(({ cell, message }) => (cell ? `${cell}: ` : '') + message);
  const open = unique([...errors, ...(imported?.gaps ?? [])]);
  return (
    <div aria-live="polite">
      {open.length > 0 && (
        <Section title={errors.length > 0 ? 'The sheet cannot be read yet' : 'To settle, here or in the next step'}>
          <ul class="problems">
            {open.slice(0, MOST_FINDINGS).map((text) => (
              <li key={text}>{inTheReview(text)}</li>
            ))}
            {open.length > MOST_FINDINGS && <li>And {open.length - MOST_FINDINGS} more.</li>}
          </ul>
        </Section>
      )}
      {imported?.warnings.map(({ message }) => (
        <p key={message} class="caution">
          {inTheReview(message)}
        </p>
      ))}
    </div>
  );
}

export function ReviewRows({ imported: { rows, readings } }: { imported: Imported }): JSX.Element {
  const contents = rows.map(({ content }) => content as Record<string, Plain>);
  const keys = TRANSMITTER_KEYS.filter(
    (key) => !/^(id|band|mode|antenna|radio)$/.test(key) && contents.some((row) => row[key]),
  );
  const shown = rows.slice(0, MOST_ROWS).map(({ source, isConfirmed, differs }, index) => [
    <>
      {plainLine(contents[index]?.id)}
      <span class="help samples">{source}</span>
    </>,
    differs ? (
      <span class="badge exceeds">Differs</span>
    ) : isConfirmed ? (
      <span class="badge passes">Confirmed</span>
    ) : (
      '–'
    ),
    ...keys.map((key) => plainLine(contents[index]?.[key])),
  ]);
  const confirmations = readings.flatMap((reading) => {
    const text = confirmationOf(reading) ?? 'There are no results in the table to check our reading against.';
    return readings.length > 1 && reading.sheet ? `${reading.sheet}: ${text}` : text;
  });
  return (
    <Section title="Rows as read">
      {unique(confirmations).map((text) => (
        <p key={text}>{text}</p>
      ))}
      <Table
        label="Rows as read"
        headings={['ID', "Sheet's results", ...keys.map((key) => KEY_LABELS[key])]}
        rows={shown}
      />
      {rows.length > MOST_ROWS && <p class="help">And {rows.length - MOST_ROWS} more rows.</p>}
    </Section>
  );
}
