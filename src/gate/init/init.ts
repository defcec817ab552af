import { existsSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { CONFIG_FILE } from '../../core/config/load.ts';
import { writeFile } from '../../core/repo/edits.ts';
import { openRepo, type Repo, type RootOptions } from '../../core/repo/repo.ts';
import { leftOut } from '../../core/repo/sparse.ts';
import { readTaskFile } from '../../core/tasks/task-files.ts';
import { type InitStep, installHook } from './hook.ts';
import { WORKFLOW_FILE, workflowText } from './workflow.ts';

export interface InitOptions extends RootOptions {
  hook: boolean;
  /** Asked only when there is no workflow yet. */
  wantsWorkflow(): Promise<boolean>;
  dryRun: boolean;
}

/** Sets a repo up. Nothing that is there is replaced, so it is safe to run again. */
export async function init(options: InitOptions): Promise<InitStep[]> {
  const { dryRun } = options;
  const repo = await openRepo({ root: options.root, readOnly: true });
  const config = {
    $schema: './node_modules/skilldocs/schema.json',
    version: 1,
    ignore: [],
    rules: {},
  };
  const hasConfig = await has(repo, CONFIG_FILE);
  if (!hasConfig && !dryRun)
    writeFile(repo.root, CONFIG_FILE, `${JSON.stringify(config, null, 2)}\n`);
  return [
    { what: 'config', path: CONFIG_FILE, action: hasConfig ? 'kept' : 'created' },
    ...(options.hook ? [await installHook(repo, dryRun)] : []),
    await addWorkflow(repo, options),
  ];
}

async function addWorkflow(repo: Repo, { wantsWorkflow, dryRun }: InitOptions): Promise<InitStep> {
  const top = resolve(repo.root, repo.prefix.replace(/[^/]+/g, '..'));
  const step = { what: 'workflow', path: relative(repo.root, join(top, WORKFLOW_FILE)) } as const;
  if (await has(repo, step.path)) return { ...step, action: 'kept' };
  if (!(await wantsWorkflow())) {
    const note =
      'Run "skilldocs init --workflow" for one that checks pull requests and deploys the site.';
    return { ...step, action: 'skipped', note };
  }
  const snapshot = await repo.working();
  const manifest = await snapshot.document('package.json');
  const { dependencies } = readTaskFile('package', manifest?.text ?? '{}');
  const remoteHead = await repo.git?.ask(['symbolic-ref', '--short', 'refs/remotes/origin/HEAD']);
  const text = workflowText({
    branch:
      remoteHead?.replace('origin/', '') ??
      (await repo.git?.ask(['branch', '--show-current'])) ??
      'main',
    root: repo.prefix,
    isDependency: dependencies.includes('skilldocs') && snapshot.isFile('package-lock.json'),
  });
  if (!dryRun) writeFile(top, WORKFLOW_FILE, text);
  return {
    ...step,
    action: 'created',
    note: 'To deploy, set Settings > Pages > Source to "GitHub Actions".',
  };
}

async function has(repo: Repo, path: string): Promise<boolean> {
  return existsSync(join(repo.root, path)) || (await leftOut(repo, [path])) !== undefined;
}
