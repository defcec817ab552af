interface HtmlAttribute {
  name: string;
  value: string;
  /** Where the value starts in the HTML that was given. */
  offset: number;
}

export interface HtmlTag {
  name: string;
  start: number;
  end: number;
  attributes: HtmlAttribute[];
}

const TAG_OR_COMMENT =
  /<!--[\s\S]*?(?:-->|$)|<\/?([a-z][\w:.-]*)(?=[\s/>])((?:"[^"<]*"|'[^'<]*'|[^"'<>])*)>/gi;
const ATTRIBUTE = /\s([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/dg;

/**
 * The tags in a piece of raw HTML, with positions; a comment is named `!`. Markdown hands HTML over
 * in unbalanced pieces, which a tree parser would rearrange. Not a sanitizer.
 */
export function htmlTags(html: string): HtmlTag[] {
  return [...html.matchAll(TAG_OR_COMMENT)].map((tag) => ({
    name: tag[1]?.toLowerCase() ?? '!',
    start: tag.index,
    end: tag.index + tag[0].length,
    attributes: [...(tag[2] ? tag[0].matchAll(ATTRIBUTE) : [])].map((attribute) => {
      const group = [2, 3, 4].find((index) => attribute[index] !== undefined) ?? 2;
      return {
        name: (attribute[1] ?? '').toLowerCase(),
        value: attribute[group] ?? '',
        offset: tag.index + (attribute.indices?.[group]?.[0] ?? 0),
      };
    }),
  }));
}
