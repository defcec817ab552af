import type { Document } from '../../../core/markdown/document.ts';
import type { Inspection } from '../inspection.ts';
import type { Problem, Rule } from '../rule.ts';
import type { Addon } from './addon.ts';

export interface ReadableAddon extends Addon {
  manifest: Document;
  fields: Record<string, unknown>;
}

/** For rules that go by the manifest. An unreadable one is reported once, and nothing follows from it. */
export function eachAddon(
  check: (addon: ReadableAddon, inspection: Inspection) => Problem[] | Promise<Problem[]>,
): Rule['check'] {
  return async (inspection) => {
    const readable = inspection.addons.filter(
      (addon): addon is ReadableAddon => addon.fields !== undefined,
    );
    return (await Promise.all(readable.map((addon) => check(addon, inspection)))).flat();
  };
}
