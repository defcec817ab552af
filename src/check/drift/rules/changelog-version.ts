import { nameOf } from '../../../core/paths.ts';
import type { DriftRule } from '../context.ts';
import { sectionsOf } from '../references/outline.ts';

const CHANGELOG = /^(change-?log|changes|history|releases)\.md$/i;
const RELEASE = /^(?:version |release )?\[?v?(\d+\.\d+\.\d+)(?![\w.+-])/i;

export const changelogVersion: DriftRule = {
  id: 'changelog-version',
  severity: 'warning',
  why: 'In a repo that tags its releases, the changelog has a version, older than the newest tag, that no tag marks. Nobody can check it out.',
  gradual: true,
  async check({ docs, repo, snapshot }) {
    const changelogs = docs.filter(({ path }) => CHANGELOG.test(nameOf(path)));
    if (changelogs.length === 0 || repo.shallow) return [];
    const tags = (await repo.git?.ask(['tag', '--list']))?.split('\n') ?? [];
    const tagged = new Set(tags.flatMap((tag) => /(?<![\d.])\d+\.\d+\.\d+$/.exec(tag)?.[0] ?? []));
    const documents = await snapshot.documents(
      tagged.size ? changelogs.map(({ path }) => path) : [],
    );

    return documents.flatMap((document) => {
      const facts = changelogs.find(({ path }) => path === document.path)?.facts;
      const releases = (facts ? sectionsOf(facts) : []).flatMap(({ line, title }) => {
        const version = /unreleased|draft|yanked/i.test(title)
          ? undefined
          : RELEASE.exec(title)?.[1];
        return version ? [{ line, version }] : [];
      });
      const due = releases.filter(({ version }) =>
        [...tagged].some((tag) => compareVersions(version, tag) <= 0),
      );
      const untagged = due.filter(({ version }) => !tagged.has(version));
      // Where most versions have no tag, the tags belong to something else, or are no habit.
      if (untagged.length > due.length / 2) return [];
      return untagged.map(({ line, version }) => ({
        file: document.path,
        line,
        column: Math.max(0, document.line(line).indexOf(version)) + 1,
        reference: version,
        message: `No tag marks version ${version}.`,
        hint: 'Tag the commit that it was released from, or correct the heading.',
      }));
    });
  },
};

function compareVersions(a: string, b: string): number {
  const [x, y] = [a, b].map((version) => version.split('.').map(Number)) as [number[], number[]];
  return x.map((part, index) => part - (y[index] ?? 0)).find((difference) => difference !== 0) ?? 0;
}
