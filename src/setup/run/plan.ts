import { resolve } from 'node:path';
import { needsShell, replaceReferences, variablesIn } from '../../core/shell/syntax.ts';
import { flatten, isSecret, type Manifest, type Step } from '../manifest/manifest.ts';
import { type InstallType, projectOf } from '../manifest/names.ts';
import { orderParams, orderSteps } from '../manifest/order.ts';
import { describeStep } from './describe.ts';
import { type Loaded, load, type SetupOptions } from './load.ts';
import { describeMachine, isFor, mismatchOf, routeFor } from './machine.ts';
import { MASK, mask, secretsOf } from './mask.ts';
import { entryOf } from './os-config.ts';
import { mustBeAsked, normalizeValue, suppliedValue } from './params.ts';
import { nameOfPrerequisite } from './prerequisites.ts';
import { exclusionOf } from './selection.ts';

export interface Plan {
  version: 1;
  dryRun: true;
  manifest: string;
  installType: InstallType;
  platform: string;
  notices: string[];
  params: PlannedParam[];
  prerequisites: { name: string; detect: string; versionMin?: string; when?: string }[];
  steps: PlannedStep[];
  recovery: PlannedStep[];
}

export interface PlannedParam {
  name: string;
  /** A `computed` value is shown as it is written, since working it out would run something. */
  source: 'given' | 'default' | 'computed' | 'asked';
  value: string;
}

export interface PlannedStep {
  id: string;
  type: string;
  skipped?: string;
  details: string[];
}

/** What a run would do. It starts no process from the manifest: no check, condition or default. */
export async function planSetup(options: SetupOptions = {}): Promise<Plan> {
  const loaded = await load(options);
  const { manifest, machine } = loaded;
  const plan: Plan = {
    version: 1,
    dryRun: true,
    manifest: manifest.path,
    installType: manifest.installType,
    platform: describeMachine(machine),
    notices: loaded.warnings.map(({ file, line, message }) => `${file}:${line}: ${message}`),
    params: [],
    prerequisites: [],
    steps: [],
    recovery: [],
  };
  addManifest(plan, loaded, manifest, '');
  return plan;
}

function addManifest(plan: Plan, loaded: Loaded, manifest: Manifest, prefix: string): void {
  const mismatch = mismatchOf(loaded.machine, manifest.platforms);
  if (mismatch) plan.notices.push(mismatch);
  addParams(plan.params, loaded, manifest);
  for (const each of manifest.prerequisites) {
    const { detect, version_min: versionMin, when } = each;
    plan.prerequisites.push({ name: nameOfPrerequisite(each), detect, versionMin, when });
  }
  const addSteps = (steps: readonly Step[], outer: string): void => {
    for (const step of orderSteps(steps).order) {
      const id = outer + step.id;
      const skipped = exclusionOf(loaded, steps, step, outer) ?? unfitting(loaded, manifest, step);
      const details = skipped ? [] : describeStep(manifest, step);
      plan.steps.push({ id, type: step.type, ...(skipped && { skipped }), details });
      if (skipped) continue;
      if (step.type === 'chain') {
        addManifest(plan, loaded, loaded.chained(manifest, step.manifest), `${id}/`);
      } else if (step.type === 'platform-route') {
        addSteps(routeFor(loaded.machine, step.routes)?.steps ?? [], `${id}/`);
      }
    }
  };
  addSteps(manifest.steps, prefix);
  for (const { id, steps } of manifest.recovery) {
    const details = flatten(steps).flatMap((step) => describeStep(manifest, step));
    plan.recovery.push({ id: prefix + id, type: 'recovery', details });
  }
}

function unfitting({ machine }: Loaded, manifest: Manifest, step: Step): string | undefined {
  if (step.type === 'platform-route' && !routeFor(machine, step.routes)) {
    return `no route for ${describeMachine(machine)}`;
  }
  const platforms = step.type === 'os-config' ? entryOf(manifest, step).platforms : undefined;
  return isFor(machine, platforms) ? undefined : `only for ${platforms?.join(', ')}`;
}

function addParams(planned: PlannedParam[], loaded: Loaded, manifest: Manifest): void {
  const folder = resolve(loaded.root, projectOf(manifest.path));
  const find = (name: string): PlannedParam | undefined =>
    planned.find((each) => each.name === name);
  const secrets = manifest.params.flatMap((param) =>
    secretsOf(param, suppliedValue(loaded, param.name) ?? ''),
  );
  for (const param of orderParams(manifest.params).order) {
    const { name, default: text = '' } = param;
    if (find(name)) continue;
    const add = (source: PlannedParam['source'], value: string): void =>
      void planned.push({
        name,
        source,
        value: value && isSecret(param) ? MASK : mask(value, secrets),
      });
    const supplied = suppliedValue(loaded, name);
    // A variable that is no param may be a secret of the user's, so it stays as it is written.
    const known = (variable: string): string | undefined => {
      const { source = '', value } = find(variable) ?? {};
      if (/given|default/.test(source)) return value;
      return { HOME: loaded.env.HOME, PWD: folder }[variable];
    };
    if (supplied !== undefined)
      add('given', normalizeValue(loaded, param, supplied, process.cwd()));
    else if (mustBeAsked(param)) add('asked', '');
    else if (
      needsShell(text) ||
      variablesIn(text, 'text').some((each) => known(each.name) === undefined)
    ) {
      add('computed', text);
    } else {
      const value = replaceReferences(text, 'text', (each) => known(each.name) ?? '');
      add('default', normalizeValue(loaded, param, value, folder));
    }
  }
}
