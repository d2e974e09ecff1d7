import type { Assessment } from '../exposure/assess.js';
import type { AssetFiles } from './assets.js';
import { compose } from './compose.js';
import type { ReportDocument } from './document.js';
import { embedLogo } from './logo.js';
import type { Shipped } from './shipped.js';
import { themeWith } from './template/theme.js';
import { reportView } from './view/report.js';

export async function renderReport(
  assessment: Assessment,
  files: AssetFiles,
  shipped: Shipped,
): Promise<ReportDocument> {
  const { scenario } = assessment;
  const theme = await themeWith(shipped, files.overrides);
  const logo = files.logo && embedLogo(files.logo);
  const view = reportView(assessment, logo?.uri ?? null, theme.engine);
  const draft = {
    title: view.title,
    subject: `RF exposure evaluation under ${view.standards}`,
    running: view.running,
    body: theme.engine.render(scenario.report.layout, view),
    isTagged: true,
    warnings: logo?.warnings ?? [],
  };
  return compose(draft, [{ open: () => scenario }], theme, files);
}
