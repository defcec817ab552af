import { groupBy, unique } from '../../../core/collections.ts';
import type { Finding } from '../../../core/findings/finding.ts';
import { folderOf, foldersAbove, isWithin } from '../../../core/paths.ts';
import type { Addon } from '../addon/addon.ts';
import type { CliCommand } from '../addon/cli-commands.ts';
import { addonCommandWiring } from '../addon/wiring.ts';
import type { Inspection, Subject } from '../inspection.ts';
import { addonChecklist, PLACEMENT_RULES } from './addon-checklist.ts';
import { type Checklist, poolOf, type Take } from './checklist.ts';
import { cliCommandChecklist, componentChecklist, fileChecklist } from './component-checklist.ts';

/** What a checklist is about. A string is the path of a file that belongs to nothing else. */
type Owner = Addon | Subject | CliCommand | string;

/** Sorts every finding under the addon or the component that it concerns. */
export function checklistsOf(
  inspection: Inspection,
  findings: readonly Finding[],
  setupManifests: readonly string[],
): Checklist[] {
  const { addons, subjects, manifests, cliCommands, profile } = inspection;
  const owned = groupBy(findings, ownerFinder(inspection, setupManifests));
  const take = (owner: Owner): Take => poolOf(owned.get(owner) ?? []);
  const loose = subjects.filter(({ path }) => !addons.some(({ folder }) => isWithin(path, folder)));
  const files = unique([
    ...manifests.map(({ document }) => document.path),
    ...setupManifests,
    ...[...owned.keys()].filter((owner) => typeof owner === 'string'),
  ]);
  return [
    ...addons.map((addon) => addonChecklist(addon, take(addon))),
    ...loose.map((subject) => componentChecklist(subject, profile, take(subject))),
    ...cliCommands.map((command) => cliCommandChecklist(command, take(command))),
    ...files.map((path) => fileChecklist(path, take(path))),
  ];
}

function ownerFinder(
  inspection: Inspection,
  setupManifests: readonly string[],
): (finding: Finding) => Owner {
  const { addons, subjects, manifests, cliCommands } = inspection;
  const owners = new Map<string, Owner>();
  for (const subject of subjects) {
    const folder = folderOf(subject.path);
    owners.set(subject.document.path, subject);
    if (subject.kind === 'skill' && folder) owners.set(folder, subject);
  }
  for (const { document } of manifests) owners.set(document.path, document.path);
  for (const path of setupManifests) owners.set(path, path);

  return ({ file, rule, reference, message }) => {
    if (rule === addonCommandWiring.id)
      return cliCommands.find(({ id }) => id === reference) ?? file;
    // A deployed copy lies outside the addon that it belongs to.
    const deployer = PLACEMENT_RULES.some(({ id }) => id === rule)
      ? (addons.find(({ id }) => message.includes(`"${id}"`)) ?? addons[0])
      : undefined;
    return (
      addons.findLast(({ folder }) => isWithin(file, folder)) ??
      deployer ??
      [file, ...foldersAbove(file)].map((place) => owners.get(place)).find(Boolean) ??
      file
    );
  };
}
