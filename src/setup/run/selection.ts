import { isWithin } from '../../core/paths.ts';
import { type Step, variableOf } from '../manifest/manifest.ts';
import type { Loaded } from './load.ts';
import { isFor, routeFor } from './machine.ts';

/** Why the flags leave a step out, if they do. `name` is its id after those of the steps around it. */
function leftOutBy({ options }: Loaded, name: string): string | undefined {
  const { step: only, skip = [] } = options;
  if (skip.includes(name)) return '--skip';
  if (only === undefined || isWithin(name, only) || isWithin(only, name)) return undefined;
  return '--step';
}

/** Why a step will not run, as far as that is known without running anything. */
export function exclusionOf(
  loaded: Loaded,
  steps: readonly Step[],
  step: Step,
  prefix: string,
): string | undefined {
  if (!isFor(loaded.machine, step.platform)) return `only for ${step.platform?.join(', ')}`;
  const flag = leftOutBy(loaded, prefix + step.id);
  const runsWith = (other: Step, outer: string, id: string): boolean => {
    const name = outer + other.id;
    if (leftOutBy(loaded, name)) return false;
    const route = other.type === 'platform-route' && routeFor(loaded.machine, other.routes);
    const inner = route ? route.steps : [];
    return !!other.depends_on?.includes(id) || inner.some((each) => runsWith(each, `${name}/`, id));
  };
  const isNeeded = ({ id }: Step): boolean =>
    steps.some(
      (other) => runsWith(other, prefix, id) || (other.depends_on?.includes(id) && isNeeded(other)),
    );
  // Without the variables of the steps that it depends on, a lone step would do something else.
  return flag === '--step' && variableOf(step) && isNeeded(step) ? undefined : flag;
}
