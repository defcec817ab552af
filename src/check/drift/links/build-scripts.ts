import { siteOf } from '../../../core/generators/sites.ts';
import { sharedBy } from '../../../core/memo.ts';
import { folderOf, nameOf } from '../../../core/paths.ts';
import { escapeRegExp } from '../../../core/prose/patterns.ts';
import { isDependency, isTest } from '../../../core/repo/scope.ts';
import type { Snapshot } from '../../../core/repo/snapshot.ts';
import type { Scan } from '../context.ts';
import { namesakes } from '../paths/file-names.ts';
import type { Doubt } from './doubt.ts';
import { isPageRoute } from './local-links.ts';
import type { ResolvedLink } from './resolve.ts';

const BUILD_FILE =
  /(^|\/)(Makefile|[Jj]ustfile|Taskfile\.ya?ml|Rakefile|package\.json|tox\.ini|(noxfile|conf)\.py|\.(gitlab-ci|readthedocs)\.ya?ml)$|\.(sh|mk|gradle(\.kts)?)$|^\.github\/workflows\/|(^|\/)(scripts?|tools|hack|bin|hooks|_?plugins|docs?)\/[^/]+\.(py|rb|[cm]?[jt]s)$/;

/** A build script names the files that it copies into a site or writes there, and what it publishes beside it. */
export async function madeByTheBuild<Link extends ResolvedLink>(
  { snapshot }: Scan,
  links: readonly Link[],
): Promise<[Link, Doubt][]> {
  const doubted: [Link, Doubt][] = [];
  for (const link of links) {
    const site = await siteOf(snapshot, link.doc.path);
    if (!site) continue;
    const scripts = await buildScripts(snapshot);
    const { doc, path, target } = link;
    const file = isPageRoute(path)
      ? `${nameOf(target).replace(/\.html?$/, '')}.md`
      : nameOf(target);
    const folder = site.rules.addsBase ? undefined : /^\/([\w-]+)\/?$/.exec(path)?.[1];
    // The name of a file that is elsewhere in the site is no sign of a new one.
    const isNew = !namesakes(snapshot, file).some((each) => site.mountsOf(each).length > 0);
    const name = [target, folder, isNew ? file : undefined].find(
      (each) => each && hasName(scripts, each),
    );
    if (!name) continue;
    const reason = `a script names ${name}, so the build may write it`;
    const [group, place] = [`built ${site.config}`, folderOf(doc.path)];
    doubted.push([link, { group, place, reason, isExplained: name !== file }]);
  }
  return doubted;
}

function hasName(text: string, name: string): boolean {
  return (
    text.includes(name) && new RegExp(`(?<![\\w.-])${escapeRegExp(name)}(?![\\w-])`).test(text)
  );
}

const buildScripts = sharedBy(async (snapshot: Snapshot): Promise<string> => {
  const paths = snapshot.paths.filter(
    (path) => BUILD_FILE.test(path) && !isDependency(path) && !isTest(path),
  );
  return (await snapshot.documents(paths)).map(({ text }) => text).join('\n');
});
