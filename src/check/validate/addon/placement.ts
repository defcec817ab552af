import type { Location } from '../../../catalog/types.ts';
import type { Inspection } from '../inspection.ts';
import type { Rule } from '../rule.ts';
import { ADDON_HOME } from './addon.ts';

const PROVIDER_FOLDER =
  /(^|\/)\.(claude|agents|github|cursor|codex|gemini|opencode|factory|windsurf|warp)\//;

export const addonPlacement: Rule = {
  id: 'addon-placement',
  severity: 'error',
  why: "An addon, or a part that it lists, exists only in a client's folder such as `.claude/`. Deploying overwrites those folders, and nothing in them ships.",
  check: (inspection) => [
    ...inspection.addons
      .filter(({ manifestPath }) => PROVIDER_FOLDER.test(manifestPath))
      .map(({ manifestPath, id }) => ({
        file: manifestPath,
        message: 'The addon lies in a deployment folder.',
        hint: `Move it to agentic/code/addons/${id}/, and deploy it from there.`,
      })),
    ...inspection.addons.flatMap(({ id, parts }) =>
      parts
        .filter(({ exists }) => !exists)
        .flatMap((part) =>
          deployedIn(inspection)
            .filter(({ kind, stem }) => kind === part.kind && stem === part.name)
            .map(({ path }) => ({
              file: path,
              message: `This ${part.kind} of the addon "${id}" exists only as a deployed copy.`,
              hint: `Move it to ${part.path}, then run "aiwg use ${id}".`,
            })),
        ),
    ),
  ],
};

export const addonUnsourcedCopy: Rule = {
  id: 'addon-unsourced-copy',
  severity: 'warning',
  why: "Only when an addon under `agentic/code/` is named on the command line: a skill, agent or command in a client's folder has no source anywhere else, so it may be a part that was written in the wrong place.",
  check: (inspection) => {
    const { isNamed, addons, inventory } = inspection;
    if (!isNamed || !addons.some(({ folder }) => ADDON_HOME.test(folder))) return [];
    const accounted = new Set([
      ...inventory.locations
        .filter(({ path }) => !PROVIDER_FOLDER.test(path))
        .map(({ stem }) => stem),
      ...inventory.addons.flatMap(({ parts }) => parts.map(({ name }) => name)),
    ]);
    return deployedIn(inspection)
      .filter(({ stem }) => !accounted.has(stem))
      .map(({ path, kind }) => ({
        file: path,
        message: `This ${kind} has no source in agentic/code/.`,
        hint: 'If it belongs to an addon, move it there and list it in the manifest.',
      }));
  },
};

function deployedIn({ inventory }: Inspection): Location[] {
  return inventory.locations.filter(({ path }) => PROVIDER_FOLDER.test(path));
}
