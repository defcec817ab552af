import { type Manifest, type Step, variableOf } from '../manifest/manifest.ts';
import { entryOf } from './os-config.ts';

/** All that a step would run, as lines of "field: text". */
export function describeStep(manifest: Manifest, step: Step): string[] {
  const fields = { when: step.when, ...actionOf(manifest, step), verify: step.verify };
  return Object.entries(fields).flatMap(([field, texts]) =>
    [texts ?? []].flat().map((text) => `${field}: ${text.trim()}`),
  );
}

function actionOf(manifest: Manifest, step: Step): Record<string, string | string[] | undefined> {
  switch (step.type) {
    case 'script':
      return { script: step.script };
    case 'detect':
      return { detect: step.detect ?? step.commands, sets: variableOf(step) };
    case 'ask':
      return { ask: step.message, sets: step.param };
    case 'verify':
      return { check: step.commands };
    case 'agentic':
      return { instruction: step.instruction };
    case 'chain':
      return { manifest: step.manifest };
    case 'os-config': {
      const { description, check, apply } = entryOf(manifest, step);
      return { 'OS change': description, check, apply };
    }
    case 'platform-route':
      return {};
  }
}
