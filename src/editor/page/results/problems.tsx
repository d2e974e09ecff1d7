import type { JSX } from 'preact';
import type { Problem } from '../../../base/errors.js';
import { itemsOf, nodeAt, originAt } from '../../../input/tree.js';
import { removeItems } from '../../../input/yaml/edit-list.js';
import { UNRESOLVED } from '../../../scenario/gaps.js';
import { idOf } from '../../../scenario/transmitters.js';
import { NOT_ADDED } from '../../model/attachments.js';
import { onThePage } from '../../model/phrases.js';
import { transmittersOf } from '../../model/rows.js';
import { attach, attachmentOf } from '../actions/open.js';
import { Button, FileButton } from '../parts/controls.js';
import { KEY_LABELS } from '../parts/labels.js';
import { ask } from '../state/notice.js';
import { edit, form, project } from '../state/project.js';
import { inputTab, wantedCell, wantedLine } from '../state/view.js';

const MOST_SHOWN = 30;

const TABS: [RegExp, typeof inputTab.value][] = [
  [/^(product|applicant|manufacturer|lab)\./, 'Product'],
  [/^(rules|exposure|reflection|body|antenna_spacing)\b/, 'Rules'],
  [/^report\./, 'Report'],
  [/^(distance|simultaneous)$/, 'Transmitters'],
];

/** To its cell or field where it has one, and else to its line. */
async function goTo({ path, line }: Problem): Promise<void> {
  const { items = [], lock } = form.value ? transmittersOf(form.value) : {};
  const key = path?.replace(/^.*\.|\[\d+\]$/g, '') ?? '';
  const row = items.findIndex(
    (own, index) => path?.startsWith(`${idOf(own, index)}.${key}`) && originAt(own, [key]).line === line,
  );
  if (row >= 0 && !lock && key in KEY_LABELS) {
    inputTab.value = 'Transmitters';
    wantedCell.value = { row, key };
    return;
  }
  const tab = form.value && TABS.find(([pattern]) => pattern.test(path ?? ''))?.[1];
  if (tab) inputTab.value = tab;
  await new Promise(requestAnimationFrame);
  const field = tab ? document.getElementById(path?.replace(/(\[|\.\d).*/, '') ?? '') : null;
  if (field) (field.querySelector('input') ?? field).focus();
  else {
    inputTab.value = 'YAML';
    wantedLine.value = line ?? 1;
  }
}

/** Takes out what an import left open, as deleting its entry on the YAML tab would. */
async function settle({ line }: Problem): Promise<void> {
  const text = 'Go on only if the rows now say what the sheet means. The verdict will rest on them alone.';
  if (!(await ask({ title: 'Is this settled?', text, choices: ['It is settled'] }))) return;
  edit(({ own, text: yaml }) => {
    const index = itemsOf(nodeAt(own, [UNRESOLVED])).findIndex(({ at }) => at.line === line);
    return removeItems(yaml, UNRESOLVED, [index]);
  });
}

export function AddFiles(): JSX.Element {
  return (
    <FileButton multiple take={async (files) => attach(await Promise.all(files.map(attachmentOf)))}>
      Add files
    </FileButton>
  );
}

export function Problems({ problems }: { problems: Problem[] }): JSX.Element {
  return (
    <ul class="problems">
      {problems.slice(0, MOST_SHOWN).map((problem, index) => {
        const { file, line, cell, path, message } = problem;
        const place = [file, cell ?? (line && `line ${line}`)].filter(Boolean).join(', ');
        return (
          <li key={index}>
            <p>
              {path && <b>{path}: </b>}
              {onThePage(message)}
            </p>
            {message.includes(NOT_ADDED) ? (
              <AddFiles />
            ) : file === project.value?.file && path === UNRESOLVED ? (
              <Button action={() => settle(problem)}>Mark as settled</Button>
            ) : file === project.value?.file ? (
              <Button class="link" action={() => goTo(problem)}>
                {place}
              </Button>
            ) : (
              <p class="help">{place}</p>
            )}
          </li>
        );
      })}
      {problems.length > MOST_SHOWN && <li>And {problems.length - MOST_SHOWN} more.</li>}
    </ul>
  );
}
