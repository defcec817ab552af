import { groupBy, unique } from '../collections.ts';
import { type Change, sidesOf } from '../repo/change.ts';
import type { Repo } from '../repo/repo.ts';
import type { Checker } from './checker.ts';
import { type Finding, type Outcome, subtract } from './finding.ts';

/** From a checker that has looked at every parent of a merge by itself. */
interface MergeOutcome extends Outcome {
  coversAllParents?: true;
}

/** What one checker finds in a change. In a merge, that is what is new to every parent. */
export async function newToAllParents(
  checker: Checker,
  repo: Repo,
  change: Change,
): Promise<Outcome> {
  const own: MergeOutcome = await checker.checkChange(repo, change);
  if (!change.otherParents || own.coversAllParents) return own;
  const sides = sidesOf(change);
  const first = [
    own,
    ...(await Promise.all(sides.slice(1).map((side) => checker.checkChange(repo, side)))),
  ];
  // A side looks only at what it changes, and two files that clash may come one from each.
  const suspects = first.flatMap(({ findings }) => findings.map(({ file }) => file));
  const [outcome = own, ...others] = await Promise.all(
    sides.map((side, index) => {
      const paths = unique([...side.paths, ...suspects]);
      const isSame = paths.length === side.paths.length;
      return (isSame && first[index]) || checker.checkChange(repo, { ...side, paths });
    }),
  );
  let { findings } = outcome;
  for (const { findings: introduced, inherited = [] } of others) {
    const isNew = new Set(introduced.map(identityOf));
    findings = subtract(findings, inherited).filter((each) => isNew.has(identityOf(each)));
  }
  return narrowed(outcome, findings);
}

/** The outcome with only `findings` counted as new. */
export function narrowed(outcome: Outcome, findings: Finding[]): Outcome {
  if (findings.length === outcome.findings.length) return outcome;
  const kept = new Set(findings);
  const excused = outcome.findings.filter((finding) => !kept.has(finding));
  return { ...outcome, findings, inherited: [...(outcome.inherited ?? []), ...excused] };
}

/** One outcome from those of a merge's sides. Of each place, the side that knows most speaks. */
export function combined(sides: readonly Outcome[]): MergeOutcome {
  const places = groupBy(
    sides.flatMap(({ findings }) => findings),
    placeKey,
  );
  const findings = [...places.values()].map((same) =>
    same.reduce((best, each) => (weightOf(each) > weightOf(best) ? each : best)),
  );
  const inherited = new Map(
    sides.flatMap(({ inherited = [] }) => inherited).map((each) => [placeKey(each), each]),
  );
  return {
    coversAllParents: true,
    findings,
    inherited: [...inherited].flatMap(([place, each]) => (places.has(place) ? [] : each)),
    docs: unique(sides.flatMap(({ docs }) => docs)),
    references: Math.max(...sides.map(({ references }) => references)),
    notices: unique(sides.flatMap(({ notices }) => notices)),
  };
}

/** Without a reference, only the message tells one fault of a file from another. */
function identityOf({ rule, file, reference, message }: Finding): string {
  return JSON.stringify([rule, file, reference ?? message]);
}

function placeKey({ file, line, column, reference }: Finding): string {
  return JSON.stringify([file, line, column, reference]);
}

function weightOf({ severity, fix }: Finding): number {
  return { error: 4, warning: 2, info: 0 }[severity] + (fix ? 1 : 0);
}
