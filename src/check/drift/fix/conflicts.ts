import type { Finding } from '../../../core/findings/finding.ts';
import { decode } from '../../../core/repo/encoding.ts';
import type { Repo } from '../../../core/repo/repo.ts';
import type { Snapshot } from '../../../core/repo/snapshot.ts';
import { objectName } from '../history/history.ts';

/**
 * The findings where both sides changed: someone edited that very line after the code moved on, and
 * kept the reference. They may have meant the doc to lead, so neither side is assumed to be right.
 */
export async function conflictsAmong(
  repo: Repo,
  snapshot: Snapshot,
  findings: readonly Finding[],
): Promise<Finding[]> {
  const { git, head } = repo;
  if (!git || !head) return [];
  const versionOf = ({ evidence, file }: Finding): string =>
    objectName(evidence ? `${evidence.commit}^` : head, file);
  const blobs = await git.blobs(findings.map(versionOf));
  const before = new Map([...blobs].map(([name, bytes]) => [name, decode(bytes)]));
  const now = await snapshot.documentsByPath(findings.map(({ file }) => file));
  return findings.filter((finding) => {
    const text = before.get(versionOf(finding));
    const line = now.get(finding.file)?.line(finding.line).trim() ?? '';
    return text?.includes(finding.reference ?? '') === true && !text.includes(line);
  });
}
