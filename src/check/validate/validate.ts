import { SkilldocsError } from '../../core/errors.ts';
import type { Outcome } from '../../core/findings/finding.ts';
import { applyPolicy } from '../../core/findings/policy.ts';
import { isWithin } from '../../core/paths.ts';
import type { RootOptions } from '../../core/repo/repo.ts';
import { type CheckRun, conclude, type RunOptions } from '../run.ts';
import { inspect } from './inspect.ts';
import type { Inspection } from './inspection.ts';
import { takeInventory } from './inventory.ts';
import { judge } from './judge.ts';
import { selectNamed } from './named.ts';
import { type Repairs, repair } from './repair.ts';
import type { Profile } from './rule.ts';
import { rulesOf } from './rules.ts';
import { openTargets } from './targets.ts';

export interface ValidateOptions extends RootOptions, RunOptions {
  /** Files, folders, or names of addons, plugins and components. Default: the whole repo. */
  paths?: readonly string[];
  profile?: Profile;
  /** Make the safe repairs, then report what is left. */
  fix?: boolean;
  /** With `fix`: work out the repairs, write nothing, and report the files as they are. */
  dryRun?: boolean;
}

export interface ValidateRun extends CheckRun, Repairs {
  inspection: Inspection;
}

interface Pass {
  inspection: Inspection;
  outcome: Outcome;
  paths: string[];
}

export async function validate(options: ValidateOptions = {}): Promise<ValidateRun> {
  const { fix = false, dryRun = false } = options;
  let pass = await runPass(options);
  let repairs: Repairs = { repairs: [], refusals: [] };
  if (fix) {
    const { inspection, outcome } = pass;
    const findings = await applyPolicy(inspection.repo, inspection.snapshot, outcome.findings);
    repairs = await repair(inspection, findings, dryRun);
    if (!dryRun && repairs.repairs.length > 0) pass = await runPass(options);
  }
  const { inspection, outcome, paths } = pass;
  const { repo, snapshot, profile } = inspection;
  outcome.notices.push(...repairs.refusals);
  // The baseline keeps its entries for whatever this run passed over, as the spec profile does agents.
  const covered = profile === 'spec' ? inspection.files : paths;
  const rules = profile === 'spec' && covered.length === 0 ? [] : rulesOf(profile);
  const run = await conclude({ repo, snapshot, rules, paths: covered }, [outcome], options);
  return { ...run, ...repairs, inspection };
}

async function runPass({ root, paths: typed = [], profile }: ValidateOptions): Promise<Pass> {
  const targets = await openTargets(root, typed);
  const found = await takeInventory(targets.repo, targets.snapshot);
  if (targets.paths.length + targets.names.length === 0) {
    const inspection = await inspect(found, found, profile);
    const outcome = await judge(inspection, rulesOf(inspection.profile));
    if (outcome.docs.length + outcome.findings.length === 0) {
      outcome.notices.push(
        profile === 'spec' ? 'No skills were found.' : 'Nothing to validate was found.',
      );
    }
    return { inspection, outcome, paths: [] };
  }

  const { inventory, selection, paths, barren } = await selectNamed(found, targets);
  const inspection = await inspect(inventory, selection, profile);
  const { files, addons } = inspection;
  if (files.length + addons.length === 0) {
    throw new SkilldocsError(
      `There is no ${profile === 'spec' ? 'skill' : 'skill, agent, command, plugin or addon'} in ${typed.join(', ')}.`,
      'A skill is a folder with a SKILL.md; agents and commands are Markdown files in agents/ and commands/.',
    );
  }
  const outcome = await judge(inspection, rulesOf(inspection.profile));
  outcome.notices.push(...barren.map((path) => `${path} holds nothing to validate.`));
  const outside = files.filter((file) => !paths.some((path) => isWithin(file, path)));
  return { inspection, outcome, paths: [...paths, ...outside] };
}
