import { bundledFiles, filesUnder } from '../../catalog/bundle.ts';
import { isClientFolder } from '../../catalog/clients/coding-agents.ts';
import { skillFoldersIn } from '../../catalog/discover.ts';
import { folderDescribedBy, isClaudePlugin } from '../../catalog/plugins.ts';
import type { Location } from '../../catalog/types.ts';
import { unique } from '../../core/collections.ts';
import { parseJson } from '../../core/json.ts';
import type { Document } from '../../core/markdown/document.ts';
import { memoize, once } from '../../core/memo.ts';
import { folderOf, inside, isWithin, nameOf } from '../../core/paths.ts';
import { recordOf } from '../../core/values.ts';
import type { Addon } from './addon/addon.ts';
import { readContents } from './contents.ts';
import type { Inspection, Inventory, Manifest, Profile, Selection, Subject } from './inspection.ts';
import { declarationsIn } from './plugin-paths.ts';

/** Reads what is selected, and leaves the rest of the repo until a rule asks for it. */
export async function inspect(
  inventory: Inventory,
  selection: Selection = inventory,
  profile: Profile = 'default',
): Promise<Inspection> {
  const { repo, snapshot } = inventory;
  const real = (path: string): string => snapshot.followed(path);
  const judged = profile === 'spec' ? skillsIn(selection) : selection;
  const { locations, manifestPaths, addons, cliCommands, strays } = judged;
  const readSubjects = subjectReader(inventory);
  const subjects = await readSubjects(locations);
  const manifests = (await snapshot.documents(manifestPaths)).map(readManifest);
  const skillFolders = once(() => skillFoldersIn(snapshot));
  const bundleOf = memoize(({ path }: Subject) => bundledFiles(snapshot, path, skillFolders()));

  return {
    ...judged,
    inventory,
    repo,
    snapshot,
    profile,
    subjects,
    manifests,
    declarations: manifests.flatMap((manifest) => declarationsIn(manifest, snapshot)),
    bundleOf,
    files: unique([
      ...locations.map(({ path }) => real(path)),
      ...manifestPaths,
      ...[...strays, ...cliCommands].map(({ path }) => path),
      ...addons.map(({ manifestPath }) => manifestPath).filter((path) => snapshot.isFile(path)),
    ]),
    everySubject: once(() => readSubjects(inventory.locations)),
    contents: once(() => {
      // A committed .env never ships from here, but it is the likeliest place for a secret.
      const beside = subjects.flatMap((subject) => {
        const folder = folderOf(subject.path);
        if (subject.kind !== 'skill') return [];
        return folder ? filesUnder(snapshot, folder) : bundleOf(subject);
      });
      const servers = manifests.map(({ folder }) => inside(folder, '.mcp.json'));
      const known = unique([...subjects, ...manifests].map(({ document }) => document));
      const others = unique([...beside, ...servers].map(real)).filter((path) =>
        snapshot.isFile(path),
      );
      return readContents(snapshot, known, others);
    }),
  };
}

function skillsIn({ locations, isNamed }: Selection): Selection {
  const skills = locations.filter(({ kind }) => kind === 'skill');
  return { locations: skills, manifestPaths: [], addons: [], cliCommands: [], strays: [], isNamed };
}

function subjectReader(inventory: Inventory): (locations: Location[]) => Promise<Subject[]> {
  const { snapshot, plugins, addons } = inventory;
  // Addons are sorted, so of two that are nested the inner one wins.
  const addonOf = new Map(
    addons.flatMap((addon) =>
      addon.parts
        .filter(({ path }) => isWithin(path, addon.folder))
        .map(({ path }): [string, Addon] => [path, addon]),
    ),
  );
  const claudePlugins = new Set(plugins.filter(isClaudePlugin).map(({ folder }) => folder));
  const clientOf = ({ path, scope }: Location): Subject['client'] => {
    if (nameOf(scope) === '.claude' || claudePlugins.has(scope)) return 'claude';
    return isClientFolder(scope) || /\.agent\.md$/i.test(path) ? 'other' : 'unknown';
  };

  return async (locations) => {
    const real = ({ path }: Location): string => snapshot.followed(path);
    const documents = await snapshot.documentsByPath(locations.map(real));
    return locations.flatMap((location) => {
      const document = documents.get(real(location));
      if (!document) return [];
      const addon = addonOf.get(location.path);
      return [{ ...location, document, addon, client: addon ? 'claude' : clientOf(location) }];
    });
  };
}

function readManifest(document: Document): Manifest {
  return {
    kind: nameOf(document.path) === 'plugin.json' ? 'plugin' : 'marketplace',
    document,
    folder: folderDescribedBy(document.path),
    fields: recordOf(parseJson(document.text).value),
    isClaude: nameOf(folderOf(document.path)) === '.claude-plugin',
  };
}
