import {
  AlignmentType,
  BorderStyle,
  type IBorderOptions,
  type INumberingOptions,
  type IParagraphOptions,
  type IParagraphStyleOptions,
  type IStylesOptions,
  LeaderType,
  LevelFormat,
  TabStopType,
} from 'docx';

// Sizes are in half points, and distances in twentieths of a point.

const line = (color: string, size: number, space = 4): IBorderOptions => ({
  style: BorderStyle.SINGLE,
  size,
  color,
  space,
});

type Style = Pick<IParagraphStyleOptions, 'run'> & {
  paragraph?: IParagraphStyleOptions['paragraph'] & Pick<IParagraphOptions, 'tabStops'>;
};

function paragraphStyles(accent: string, width: number, isLab: boolean): Record<string, Style & { name: string }> {
  const tight = { spacing: { before: 0, after: 0 } };
  const right = { type: TabStopType.RIGHT, position: width };
  const box = Object.fromEntries(['top', 'bottom', 'left', 'right'].map((side) => [side, line('000000', 8)]));
  const verdict = {
    ...tight,
    keepNext: true,
    shading: { fill: 'ECECEC' },
    border: { left: line(accent, 36, 8) },
    indent: { left: 240 },
  };
  return {
    Caption: {
      name: 'caption',
      run: { bold: true, size: 18 },
      paragraph: {
        keepNext: true,
        spacing: { before: 120, after: 70 },
        alignment: isLab ? AlignmentType.LEFT : AlignmentType.CENTER,
      },
    },
    Subtitle: { name: 'Subtitle', run: { size: 32 }, paragraph: { spacing: { after: 360 } } },
    Quote: {
      name: 'Quote',
      paragraph: { indent: { left: 220 }, border: { left: line('666666', 16, 8) }, keepLines: true },
    },
    Header: {
      name: 'header',
      run: { size: 16 },
      paragraph: { ...tight, tabStops: [right], border: { bottom: line('666666', 4) } },
    },
    Footer: {
      name: 'footer',
      run: { size: 16 },
      paragraph: {
        ...tight,
        tabStops: [{ type: TabStopType.CENTER, position: Math.round(width / 2) }, right],
        border: { top: line('666666', 4) },
      },
    },
    TOC1: { name: 'toc 1', paragraph: { spacing: { after: 30 }, tabStops: [{ ...right, leader: LeaderType.DOT }] } },
    TOC2: {
      name: 'toc 2',
      run: { size: 18 },
      paragraph: { spacing: { after: 30 }, indent: { left: 320 }, tabStops: [{ ...right, leader: LeaderType.DOT }] },
    },
    TableText: { name: 'Table Text', run: { size: 16 }, paragraph: tight },
    FieldText: { name: 'Field Text', run: { size: 19 }, paragraph: tight },
    Spacer: { name: 'Spacer', run: { size: 8 }, paragraph: tight },
    Note: { name: 'Note', run: { size: 17 }, paragraph: { spacing: { after: 80 } } },
    Equation: { name: 'Equation', paragraph: { alignment: AlignmentType.CENTER } },
    Symbol: { name: 'Symbol', paragraph: { spacing: { after: 60 }, indent: { left: 1200, hanging: 800 } } },
    Banner: {
      name: 'Banner',
      paragraph: { border: box, spacing: { before: 160, after: 240 }, indent: { left: 100, right: 100 } },
    },
    Verdict: { name: 'Verdict', paragraph: verdict },
    VerdictLabel: {
      name: 'Verdict Label',
      run: { size: 32, bold: true },
      paragraph: { ...verdict, spacing: { before: 240, after: 0 } },
    },
    Letterhead: { name: 'Letterhead', run: { size: 17 }, paragraph: tight },
    Signer: { name: 'Signer', paragraph: { ...tight, keepNext: true } },
    RoomToSign: { name: 'Room to Sign', paragraph: { spacing: { before: 300, after: 0 } } },
    SignHere: {
      name: 'Sign Here',
      run: { size: 16 },
      paragraph: { spacing: { before: 60 }, border: { top: line('000000', 4, 2) } },
    },
    EndOfReport: {
      name: 'End of Report',
      run: { bold: true },
      paragraph: { alignment: AlignmentType.CENTER, spacing: { before: 200 } },
    },
  };
}

export function stylesOf(accent: string, width: number, isLab: boolean): IStylesOptions {
  const heading = (size: number, before: number, outlineLevel?: number): Style => ({
    run: { size, bold: true, color: accent },
    paragraph: { keepNext: true, keepLines: true, spacing: { before, after: 120 }, outlineLevel },
  });
  return {
    default: {
      document: {
        run: { font: 'Arial', size: 20, language: { value: 'en-US' } },
        paragraph: { spacing: { after: 120 } },
      },
      title: isLab ? heading(52, 1400) : heading(30, 0),
      heading1: heading(isLab ? 27 : 24, 300, 0),
      heading2: heading(isLab ? 22 : 21, 200, 1),
      heading3: heading(20, 160, 2),
      listParagraph: { paragraph: { spacing: { after: 80 } } },
    },
    paragraphStyles: [
      { id: 'Normal', name: 'Normal', quickFormat: true },
      ...Object.entries(paragraphStyles(accent, width, isLab)).map(([id, style]) => ({
        id,
        basedOn: 'Normal',
        ...style,
      })),
    ],
  };
}

export const NUMBERING: INumberingOptions = {
  config: ['ul', 'ol'].map((reference) => ({
    reference,
    levels: [0, 1, 2].map((level) => ({
      level,
      format: reference === 'ul' ? LevelFormat.BULLET : LevelFormat.DECIMAL,
      text: reference === 'ul' ? '•' : `%${level + 1}.`,
      style: { paragraph: { indent: { left: 340 * (level + 1), hanging: 280 } } },
    })),
  })),
};
