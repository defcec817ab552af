import type { Site } from '../model.ts';

/** The site that the integration has assembled. */
export function currentSite(): Site {
  return Reflect.get(globalThis, Symbol.for('skilldocs.site')) as Site;
}

export function formatCount(count: number): string {
  return count.toLocaleString('en');
}
