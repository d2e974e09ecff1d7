import type { Paperwork } from '../device/paperwork.js';

export interface RunningText {
  topLeft: string;
  topRight: string;
  bottomLeft: string;
  /** DRAFT or WHAT-IF. */
  mark: string;
}

type Paper = Paperwork['report']['paper'];

const WIDTH_MM: Record<Paper, number> = { letter: 215.9, a4: 210 };
const SIDE_MARGIN_MM = 18;

export function contentWidthMm(paper: Paper): number {
  return WIDTH_MM[paper] - 2 * SIDE_MARGIN_MM;
}

/** Escapes whatever could end the string, or the style element around it. */
function cssString(text: string): string {
  // A margin box ignores overflow-wrap, so a very long word is given places to break.
  const breakable = text.replace(/\S{29,}/gu, (word) => word.replace(/.{14}/gu, '$&\u200b'));
  return `"${breakable.replace(/["\\<>&{}\n]/g, (sign) => `\\${sign.charCodeAt(0).toString(16).padStart(6, '0')} `)}"`;
}

export function pageCss(paper: Paper, { topLeft, topRight, bottomLeft, mark }: RunningText): string {
  return `@page{size:${paper};margin:23mm ${SIDE_MARGIN_MM}mm 20mm;
@top-left{content:${cssString(topLeft)}}
@top-right{content:${cssString(topRight)}}
@bottom-left{content:${cssString(bottomLeft)}}
@bottom-center{content:${cssString(mark)}}
@bottom-right{content:"Page " counter(page) " of " counter(pages)}}`;
}
