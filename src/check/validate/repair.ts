import { groupBy } from '../../core/collections.ts';
import { SkilldocsError } from '../../core/errors.ts';
import type { Finding } from '../../core/findings/finding.ts';
import type { Document } from '../../core/markdown/document.ts';
import { saveDocument, unifiedDiff } from '../../core/repo/edits.ts';
import { encode } from '../../core/repo/encoding.ts';
import { maskSecrets } from '../../core/secrets.ts';
import { applyEdits } from '../../core/text-edits.ts';
import type { Inspection, Subject } from './inspection.ts';
import type { Rule } from './rule.ts';
import { rulesOf } from './rules.ts';

interface Repair {
  file: string;
  /** The rules whose findings it mends. */
  rules: string[];
  /** Unified, with secrets masked. */
  diff: string;
}

export interface Repairs {
  repairs: Repair[];
  /** Why a file that could have been repaired was not. */
  refusals: string[];
}

/** Mends what `findings` report, where a rule knows how. One file that fails stops no other. */
export async function repair(
  { repo, subjects, profile }: Inspection,
  findings: readonly Finding[],
  dryRun: boolean,
): Promise<Repairs> {
  const byFile = groupBy(findings, ({ file }) => file);
  const result: Repairs = { repairs: [], refusals: [] };
  for (const subject of new Map(subjects.map((each) => [each.document, each])).values()) {
    const { document } = subject;
    const reported = new Set(byFile.get(document.path)?.map(({ rule }) => rule));
    const due = rulesOf(profile).filter(({ id }) => reported.has(id));
    const { text, rules } = await mend(subject, due);
    if (text === document.text) continue;
    try {
      if (!dryRun) saveDocument(repo.root, document, text);
      const diff = unifiedDiff(document.path, maskSecrets(document.text), maskSecrets(text));
      result.repairs.push({ file: document.path, rules, diff });
    } catch (error) {
      if (!(error instanceof SkilldocsError)) throw error;
      result.refusals.push([error.message, error.hint].filter(Boolean).join(' '));
    }
  }
  return result;
}

/** Each rule sees the file as the one before left it, so that their edits never overlap. */
async function mend(subject: Subject, rules: Rule[]): Promise<{ text: string; rules: string[] }> {
  let { document } = subject;
  const applied: string[] = [];
  for (const rule of rules) {
    const edits = (await rule.repair?.({ ...subject, document })) ?? [];
    if (edits.length === 0) continue;
    const mended = document.withBytes(
      encode(applyEdits(document.text, edits), { charset: 'utf-8', bom: true }),
    );
    if (!isSafe(document, mended)) continue;
    document = mended;
    applied.push(rule.id);
  }
  return { text: document.text, rules: applied };
}

/** The body is as it was, no field is lost, and the YAML is no worse. */
function isSafe(before: Document, after: Document): boolean {
  const [old, now] = [before.frontMatter, after.frontMatter];
  return (
    before.body === after.body &&
    Object.keys(old.data).every((key) => Object.hasOwn(now.data, key)) &&
    now.defects.every(({ kind }) => old.defects.some((defect) => defect.kind === kind))
  );
}
