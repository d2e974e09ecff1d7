import { convertMillimetersToTwip, Document, Footer, Header, Packer, PageNumber, Paragraph, Tab, TextRun } from 'docx';
import { DomUtils, parseDocument } from 'htmlparser2';
import type { ReportDocument } from '../report/document.js';
import { MARGINS_MM, PAPERS_MM, type RunningText } from '../report/page-style.js';
import { blocksOf } from './blocks.js';
import { hasClass, type Tag } from './dom.js';
import { colourOf, picturesOf, type Rasterise } from './pictures.js';
import { repeatable } from './repeatable.js';
import { NUMBERING, stylesOf } from './styles.js';

const twips = convertMillimetersToTwip;

function headerOf({ topLeft, topRight }: RunningText): Header {
  const [left, right] = [topLeft.split('\n'), topRight.split('\n')];
  const lines = Array.from({ length: Math.max(left.length, right.length) }, (_, index) => [
    new TextRun({ ...(index > 0 && { break: 1 }), text: left[index] ?? '' }),
    new TextRun({ children: [new Tab()] }),
    new TextRun(right[index] ?? ''),
  ]).flat();
  return new Header({ children: [new Paragraph({ style: 'Header', children: lines })] });
}

function footerOf({ bottomLeft, mark }: RunningText): Footer {
  const children = [
    new TextRun(bottomLeft),
    new TextRun({ children: [new Tab()] }),
    new TextRun({ text: mark, bold: true }),
    new TextRun({ children: [new Tab(), 'Page ', PageNumber.CURRENT, ' of ', PageNumber.TOTAL_PAGES] }),
  ];
  return new Footer({ children: [new Paragraph({ style: 'Footer', children })] });
}

/** Converts the finished HTML, so that wording and template overrides have one source. */
export async function toWord(report: ReportDocument, rasterise: Rasterise): Promise<Uint8Array> {
  const html = parseDocument(report.markup);
  const isInFormula = ({ parent }: Tag): boolean =>
    parent !== null && 'attribs' in parent && (hasClass(parent as Tag, 'katex') || isInFormula(parent as Tag));
  const tags = DomUtils.findAll(({ name }) => /^(img|svg|ol|h[1-4]|main|nav)$/.test(name), html.children).filter(
    (tag) => !isInFormula(tag),
  );
  const isLab = tags.some((tag) => hasClass(tag, 'lab'));
  const width = twips(report.contentWidthMm);
  const pictures = await picturesOf(
    tags.filter(({ name }) => name === 'img' || name === 'svg'),
    report,
    rasterise,
  );
  const page = { pictures, width, isLab, numbers: new Map(tags.map((tag, index) => [tag, index + 1])) };
  const [paper, { top, side, bottom }] = [PAPERS_MM[report.paper], MARGINS_MM];
  const document = new Document({
    title: report.title,
    subject: report.subject,
    creator: report.author ?? 'mpe-report',
    lastModifiedBy: report.author ?? 'mpe-report',
    features: { updateFields: tags.some(({ name }) => name === 'nav') },
    styles: stylesOf(colourOf(report.sharedCss.at(-1) ?? '', '--accent', isLab), width, isLab),
    numbering: NUMBERING,
    sections: [
      {
        properties: {
          page: {
            size: { width: twips(paper.width), height: twips(paper.height) },
            margin: {
              top: twips(top),
              bottom: twips(bottom),
              left: twips(side),
              right: twips(side),
              header: twips(10),
              footer: twips(10),
            },
          },
        },
        headers: { default: headerOf(report.running) },
        footers: { default: footerOf(report.running) },
        children: blocksOf(html.children, { look: {} }, page),
      },
    ],
  });
  return repeatable(new Uint8Array(await Packer.toArrayBuffer(document)), report.date);
}
