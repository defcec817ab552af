import { isBlank, type Line } from './lines.ts';

// A web page that was saved as text has the site above and below the document. No markup is left to
// tell them apart, so this goes by what sites have in common.

/** What the page around a document says of it. */
export interface Frame {
  /** The page shows a SKILL.md. */
  showsSkill: boolean;
  name?: string | undefined;
  summary?: string | undefined;
}

const HEAD_LINES = 120;
const CONTROL =
  /^(skip to (main )?content|(toggle )?navigation( menu)?|menu|search|(sign|log) ?(in|up)|history|latest commit|raw|blame|file metadata and controls|on this page|edit (this page|on github)|copy( link| page| code)?|share|print|accept( all)?( cookies)?|\d+ lines \(.*|[\d.,]+k? (stars?|forks?|views|installs|downloads|min read)|[★⭐] ?[\d.,]+k?|(english|中文|日本語)( \| \S+)+)$/i;
const FOOTER_LABEL =
  '(?:Related|Similar|Recommended|Popular) (?:[Ss]kills|[Pp]osts|[Aa]rticles|[Gg]uides|[Pp]ages)|More from \\S+|You (?:may|might) also like|Weekly [DI]\\w+|Was this (?:page |article )?helpful\\??|Share this\\b.{0,12}|Leave a (?:[Cc]omment|[Rr]eply)|Footer';
const FOOTER = new RegExp(`^(?:${FOOTER_LABEL})$`);
/** Two elements with no white space between them run together when their tags go. */
const GLUED_FOOTER = new RegExp(`(?<=[a-z).\`])(?:${FOOTER_LABEL})$`);
/** A viewer names the file just above it, and may call what follows its source. */
const FILE_LABEL = /^(?:\w+: )?(?:\S*\/)?SKILL\.md(?: ?(?:source|content|preview)\b ?)*(?! )/i;
const SOURCE_LABEL = /^(source|content|preview)( (content|code))?$/i;
const SLUG = /^[a-z][a-z0-9]*(-[a-z0-9]+)+$/;

export function withoutPageChrome(all: readonly Line[]): { lines: Line[]; frame: Frame } {
  const { start, rest } = startOf(all);
  const head = all.slice(0, start + 1).map(({ text }) => text.trim());
  const lines = all
    .slice(start)
    .map((line, index) => (index === 0 && rest !== undefined ? { ...line, text: rest } : line));
  if (rest === undefined)
    return { lines: withoutFooter(lines, false), frame: { showsSkill: false } };
  const file = head.findLast((text) => text.includes('/SKILL.md')) ?? '';
  const name = /(?:^|[\s/])([\w-]+)\/SKILL\.md/.exec(file)?.[1];
  const belowTitle = head.filter(Boolean).slice(1, 3);
  const summary = belowTitle.find((text) => /^\p{Lu}\S* (\S+ ){4}/u.test(text));
  return { lines: withoutFooter(lines, true), frame: { showsSkill: true, name, summary } };
}

/** `rest` is what is left of the first line, where the page labels the document as a skill. */
function startOf(lines: readonly Line[]): { start: number; rest?: string } {
  const head = lines.slice(0, HEAD_LINES).map(({ text }) => text.trim());
  const firstHeading = head.findIndex((text) => /^(#{1,6} |```|---$)/.test(text));
  const above = firstHeading < 0 ? head : head.slice(0, firstHeading);
  const glued = above.findIndex(
    (text, index) => /SKILL\.md-{3}$/i.test(text) && /^[\w-]+:/.test(head[index + 1] ?? ''),
  );
  if (glued >= 0) return { start: glued, rest: '---' };

  // A guide may name the file too, but in the midst of its prose, with no controls or installer above.
  const label = above.findIndex((text, index) => {
    const before = above.slice(0, index).filter(Boolean);
    const isPage = before.length < 3 || before.some((each) => /^install|git clone /i.test(each));
    return (
      isPage &&
      FILE_LABEL.test(text) &&
      /^(\p{Lu}|[\w-]+$|$)/u.test(text.replace(FILE_LABEL, '')) &&
      !/SKILL\.md\p{Ll}+ \p{Ll}+ /u.test(text)
    );
  });
  if (label >= 0) {
    const rest = head[label]?.replace(FILE_LABEL, '') ?? '';
    return SOURCE_LABEL.test(head[label + 1] ?? '')
      ? { start: label + 1, rest: '' }
      : { start: label, rest };
  }
  const prose = above.findIndex((text) => text.length > 80);
  const top = prose < 0 ? above.slice(0, 30) : above.slice(0, prose);
  const controls = top.flatMap((text, index) => (CONTROL.test(text) ? [index] : []));
  // One such word may be a heading. The title may stand among them, just above a language switch.
  const last = controls.findLast((index) => !top[index]?.includes('|')) ?? -1;
  return { start: controls.length > 1 || /^skip/i.test(top[last] ?? '') ? last + 1 : 0 };
}

function withoutFooter(lines: Line[], isFramed: boolean): Line[] {
  const lastHeading = lines.findLastIndex(({ text }) => /^#{2,6} /.test(text));
  const from = Math.max(lastHeading + 1, Math.floor(lines.length * 0.3));
  const label = lines.findIndex(
    ({ text }, index) => index >= from && (FOOTER.test(text.trim()) || GLUED_FOOTER.test(text)),
  );
  const end =
    label >= 0 ? label + 1 : isFramed && lastHeading >= 0 ? cardsStart(lines, from) : lines.length;
  return lines
    .slice(0, end)
    .map((line, index) =>
      index === label
        ? { ...line, text: line.text.trim().replace(FOOTER, '').replace(GLUED_FOOTER, '') }
        : line,
    )
    .filter(
      ({ text }) => !(CONTROL.test(text.trim()) && /^\d.*[a-z]|^[★⭐]|\||^copy/i.test(text.trim())),
    );
}

/** Links to other pages with no label above them: a name, then a line about it, over and over to the end. */
function cardsStart(lines: readonly Line[], from: number): number {
  const tail = lines.slice(from).filter((line) => !isBlank(line));
  const names = tail.flatMap(({ text }, index) => (SLUG.test(text) ? [index] : []));
  const first = names.findLastIndex((at, index) => (names[index + 1] ?? tail.length) - at > 6) + 1;
  return names.length - first >= 3 ? lines.indexOf(tail[names[first] ?? 0] as Line) : lines.length;
}
