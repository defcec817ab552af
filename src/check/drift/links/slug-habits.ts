import { groupBy, unique } from '../../../core/collections.ts';
import { githubSlug } from '../../../core/markdown/anchors.ts';
import { folderOf, isMarkdown } from '../../../core/paths.ts';
import type { Scan } from '../context.ts';
import { sampledLinks } from './samples.ts';

/** As many links in another style, and more of them than in GitHub's, make a habit. */
const MIN_LINKS = 4;

/** The two other ways to make a slug: punctuation becomes a hyphen, or hyphens are joined. */
const OTHER_SLUGS: ((title: string) => string)[] = [
  (title) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, ''),
  (title) => githubSlug(title).replace(/-+/g, '-').replace(/^-|-$/g, ''),
];

/**
 * Those of `folders` whose links keep to another way of making slugs than GitHub's, so that a site
 * which is not in this repo must render them. A title with an emoji is left out: people guess those wrong.
 */
export async function foldersWithOtherSlugs(
  scan: Scan,
  folders: readonly string[],
): Promise<Set<string>> {
  const found = new Set<string>();
  for (const folder of unique(folders).filter(Boolean)) {
    const links = (await sampledLinks(scan, scan.snapshot.filesIn(folder))).filter(
      ({ fragment, files: [file = ''] }) => fragment !== '' && isMarkdown(file),
    );
    const byFile = groupBy(links, ({ files: [file = ''] }) => file);
    const votes = { github: new Set<string>(), other: new Set<string>() };
    const docs = new Set<string>();
    for (const [file, facts] of await scan.library.load(scan.snapshot, [...byFile.keys()])) {
      for (const [, , title] of facts.outline()[0]) {
        const [own, others] = [githubSlug(title), OTHER_SLUGS.map((slugOf) => slugOf(title))];
        if (/\p{Extended_Pictographic}/u.test(title)) continue;
        for (const { fragment, doc } of byFile.get(file) ?? []) {
          if (fragment === own && !others.includes(own)) votes.github.add(`${file}#${own}`);
          if (fragment === own || !others.includes(fragment)) continue;
          votes.other.add(`${file}#${own}`);
          docs.add(doc.path);
        }
      }
    }
    if (docs.size > 1 && votes.other.size >= Math.max(MIN_LINKS, votes.github.size * 2))
      found.add(folder);
  }
  return found;
}

/** The folder at the top that a doc is in. */
export function topFolderOf(path: string): string {
  return folderOf(path).split('/')[0] ?? '';
}
