import { ImportedXmlComponent } from 'docx';
import { DomUtils, type parseDocument } from 'htmlparser2';

export type Child = ReturnType<typeof parseDocument>['children'][number];
export type Tag = Extract<Child, { attribs: object }>;

export function isTag(node: Child): node is Tag {
  return 'attribs' in node;
}

export function tagsIn({ children }: Pick<Tag, 'children'>): Tag[] {
  return children.filter(isTag);
}

export function hasClass({ attribs }: Tag, ...names: string[]): boolean {
  return (attribs.class ?? '').split(' ').some((name) => names.includes(name));
}

export function textIn(node: Child): string {
  return DomUtils.textContent(node);
}

/** An element that the `docx` package has no class for. */
export function xml(
  name: string,
  attributes: Record<string, string> = {},
  children: (object | string)[] = [],
): ImportedXmlComponent {
  const element = new ImportedXmlComponent(name, Object.keys(attributes).length > 0 ? attributes : undefined);
  for (const child of children) element.push(child as ImportedXmlComponent);
  return element;
}
