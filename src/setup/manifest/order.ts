import { variablesIn } from '../../core/shell/syntax.ts';
import { flatten, type Param, type Step } from './manifest.ts';

export interface Ordering<Item> {
  /** As written, except that what an item needs comes before it. */
  order: Item[];
  /** Each one starts and ends with the same item. */
  cycles: Item[][];
}

export function orderSteps<Each extends Step>(steps: readonly Each[]): Ordering<Each> {
  return inOrder(steps, (step) => {
    const inner = flatten([step]).slice(1);
    const outward = inner
      .flatMap(({ depends_on = [] }) => depends_on)
      .filter((id) => !inner.some((each) => each.id === id));
    const ids = [...(step.depends_on ?? []), ...outward];
    return steps.filter(({ id }) => ids.includes(id));
  });
}

/** A default that names its own param reads the environment, which is no cycle. */
export function orderParams<Each extends Param>(params: readonly Each[]): Ordering<Each> {
  return inOrder(params, (param) => {
    const names = variablesIn(param.default ?? '', 'text').map(({ name }) => name);
    return params.filter((other) => other !== param && names.includes(other.name));
  });
}

function inOrder<Item>(items: readonly Item[], needs: (item: Item) => Item[]): Ordering<Item> {
  const done = new Set<Item>();
  const cycles: Item[][] = [];
  const visit = (item: Item, trail: Item[]): void => {
    if (trail.includes(item)) cycles.push([...trail.slice(trail.indexOf(item)), item]);
    else if (!done.has(item)) {
      for (const needed of needs(item)) visit(needed, [...trail, item]);
      done.add(item);
    }
  };
  for (const item of items) visit(item, []);
  return { order: [...done], cycles };
}
