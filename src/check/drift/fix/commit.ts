import { unique } from '../../../core/collections.ts';
import { SkilldocsError } from '../../../core/errors.ts';
import { type Finding, subtract } from '../../../core/findings/finding.ts';
import { type Repo, requireGit } from '../../../core/repo/repo.ts';
import { Scanner } from '../engine.ts';
import type { Repairs } from './repair.ts';

const COMMIT_MESSAGE = 'docs: sync documentation to match code';

/**
 * The repaired docs that can be committed by themselves. One with other uncommitted edits cannot,
 * nor can one whose repair follows a change that is not committed yet.
 */
export async function committable(
  repo: Repo,
  { documents }: Repairs,
  found: readonly Finding[],
): Promise<string[]> {
  if (!repo.head) return [];
  const [committed, working] = await Promise.all([repo.at(repo.head), repo.working()]);
  const clean = [...documents.keys()].filter((path) => {
    const blob = working.entry(path)?.blob;
    return blob !== undefined && blob === committed.entry(path)?.blob;
  });
  if (clean.length === 0) return [];
  const withFix = (findings: readonly Finding[]): Finding[] =>
    findings.map((each) => ({ ...each, reference: `${each.reference} ${each.fix?.replacement}` }));
  const { findings } = await (await Scanner.open(repo, clean)).scan(committed);
  const premature = unique(subtract(withFix(found), withFix(findings)).map(({ file }) => file));
  return clean.filter((path) => !premature.includes(path));
}

/** Whatever else is staged stays staged. The repo's own hooks run as for any commit. */
export async function commitDocs(
  repo: Repo,
  paths: readonly string[],
): Promise<string | undefined> {
  const git = requireGit(repo.git, repo.root);
  const pathspec = paths.map((path) => `:(literal)${path}\0`).join('');
  const fromInput = ['--pathspec-from-file=-', '--pathspec-file-nul'];
  await git.text(['commit', '--only', '--message', COMMIT_MESSAGE, ...fromInput], pathspec);
  const commit = await git.ask(['rev-parse', 'HEAD']);
  // A hook that fails without a word looks like success.
  if (commit === repo.head)
    throw new SkilldocsError('git made no commit: a hook may have refused it.');
  return commit;
}
