import { Paragraph, type ParagraphChild, Tab, TextRun } from 'docx';
import { hasClass, type Tag, tagsIn, textIn, xml } from './dom.js';

/** Word allows only letters, digits and underscores. */
function bookmarkName(id: string): string {
  return `_Toc_${id.replace(/\W/g, '_')}`.slice(0, 40);
}

export function bookmarked(id: string, number: number, runs: ParagraphChild[]): ParagraphChild[] {
  const [start, end] = [
    xml('w:bookmarkStart', { 'w:id': String(number), 'w:name': bookmarkName(id) }),
    xml('w:bookmarkEnd', { 'w:id': String(number) }),
  ];
  return [start, ...runs, end] as ParagraphChild[];
}

const mark = (type: string): object => xml('w:r', {}, [xml('w:fldChar', { 'w:fldCharType': type })]);

function fieldStart(instruction: string): object[] {
  return [
    mark('begin'),
    xml('w:r', {}, [xml('w:instrText', { 'xml:space': 'preserve' }, [` ${instruction} `])]),
    mark('separate'),
  ];
}

/** A table of contents with its entries in place. Only a word processor can fill in the page numbers. */
export function contentsOf(nav: Tag): Paragraph[] {
  const links = tagsIn(nav);
  return links.map((link, index) => {
    const name = bookmarkName(link.attribs.href?.slice(1) ?? '');
    const title = new TextRun({ children: [textIn(link).replace(/\s+/g, ' ').trim(), new Tab()] });
    const entry = xml('w:hyperlink', { 'w:anchor': name }, [title, ...fieldStart(`PAGEREF ${name} \\h`), mark('end')]);
    const children = [
      ...(index === 0 ? fieldStart('TOC \\o "1-2" \\h \\z') : []),
      entry,
      ...(index === links.length - 1 ? [mark('end')] : []),
    ];
    return new Paragraph({ style: hasClass(link, 'sub') ? 'TOC2' : 'TOC1', children: children as ParagraphChild[] });
  });
}
