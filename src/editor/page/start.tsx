import { render } from 'preact';
import { fromBase64 } from '../../base/bytes.js';
import { openDraft, openOnDisk } from './actions/open.js';
import { App } from './app.js';
import { type Draft, draftOfTab, keepDrafts, sweep, unsavedDrafts } from './state/drafts.js';
import { refresh } from './state/files.js';
import { attempt } from './state/notice.js';
import { keepCalculating } from './state/results.js';
import { desk, IS_SERVED, isCutOff, listScenarios } from './state/server.js';
import { sheet } from './state/view.js';

function followDisk(): void {
  // Where the server is gone, a banner says so.
  const look = (): void => void refresh().catch(() => {});
  const events = new EventSource('events');
  events.onmessage = look;
  events.onopen = () => {
    isCutOff.value = false;
  };
  events.onerror = () => {
    isCutOff.value = true;
  };
  // A network drive may send no word of a change.
  addEventListener('focus', look);
}

async function openFirst(draft: Draft | undefined): Promise<void> {
  const { scenario, sheet: named } = desk.value ?? {};
  if (draft) await openDraft(draft);
  else if (named) sheet.value = { name: named.name, bytes: fromBase64(named.content), modified: Date.now() };
  // With unsaved work on it, the first screen offers both.
  else if (scenario && !unsavedDrafts().some(({ file }) => file === scenario)) await openOnDisk(scenario);
}

async function start(): Promise<void> {
  if (IS_SERVED) await attempt(listScenarios);
  const draft = draftOfTab();
  keepDrafts();
  keepCalculating();
  await attempt(() => openFirst(draft));
  if (IS_SERVED) followDisk();
  render(<App />, document.getElementById('app') as HTMLElement);
  await sweep();
}

void start();
