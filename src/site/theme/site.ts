import type { Site } from '../model.ts';

/** The site that the integration has assembled. */
export function currentSite(): Site {
  return Reflect.get(globalThis, Symbol.for('skilldocs.site')) as Site;
}

export const formatCount: (count: number) => string = new Intl.NumberFormat('en').format;
