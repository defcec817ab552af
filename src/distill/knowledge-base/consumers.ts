import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { isRecord, unique } from '../../core/collections.ts';
import { CONFIG_FILE } from '../../core/config/load.ts';
import { readSettings } from '../../core/config/settings-file.ts';
import { SkilldocsError } from '../../core/errors.ts';
import { pathFrom } from '../../core/inputs/locate.ts';
import { parseJson } from '../../core/json.ts';
import { folderOf, isWithin, nameOf } from '../../core/paths.ts';
import type { Repo } from '../../core/repo/repo.ts';
import { isSetAside } from '../../core/repo/scope.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';
import { textOnDisk } from './disk.ts';
import { declaredSchema, type Topology, topologyOf } from './topology.ts';

/** Whoever declares a knowledge base: a manifest, or the config. */
export interface Consumer {
  id: string;
  file: string;
  /** Throws if the declaration is wrong, so only the one in use is asked. */
  topology(): Promise<Topology>;
}

const FRAMEWORKS = '.aiwg/frameworks';
const manifestSchema = async () => z.object({ memory: z.object({ topology: declaredSchema }) });

/** Never empty: a repo that declares nothing has the built-in layout. */
export function consumersOf({ root, config }: Repo, snapshot: Snapshot): Consumer[] {
  // Installed frameworks are often gitignored, and so not in the snapshot.
  const installed = existsSync(join(root, FRAMEWORKS)) ? readdirSync(join(root, FRAMEWORKS)) : [];
  const files = unique([
    ...installed.map((name) => `${FRAMEWORKS}/${name}/manifest.json`),
    ...snapshot.paths.filter((path) => nameOf(path) === 'manifest.json' && !isSetAside(path)),
  ]);
  const consumers = new Map<string, Consumer>();
  for (const file of files) {
    const text = textOnDisk(root, file) ?? '';
    if (!/"memory"[\s\S]*"topology"/.test(text)) continue;
    const { value, error } = parseJson(text);
    if (!isRecord(value) || !(error || (isRecord(value.memory) && value.memory.topology))) continue;
    const id = String(value.id ?? value.name ?? nameOf(folderOf(file) || root));
    const topology = async (): Promise<Topology> => {
      const manifest = await readSettings(root, file, manifestSchema);
      return topologyOf(root, id, manifest?.memory.topology ?? {}, file);
    };
    if (!consumers.has(id)) consumers.set(id, { id, file, topology });
  }
  const own = config.memory?.topology;
  if (own || consumers.size === 0) {
    const topology = async () => topologyOf(root, 'default', own ?? {}, CONFIG_FILE);
    consumers.set('default', { id: 'default', file: own ? CONFIG_FILE : 'built in', topology });
  }
  return [...consumers.values()];
}

/** The named consumer; or else the only one that the folder, the purpose or the registry points to. */
export async function resolveTopology(
  repo: Repo,
  asked: string | undefined,
  purpose?: 'research',
): Promise<Topology> {
  const consumers = consumersOf(repo, await repo.working());
  const id = asked ?? repo.config.memory?.consumer;
  const named = consumers.find((each) => (id ? each.id === id : consumers.length === 1));
  if (named) return named.topology();
  if (!id) {
    const here = pathFrom(repo.root, process.cwd());
    const registry = textOnDisk(repo.root, `${FRAMEWORKS}/registry.json`) ?? '';
    const all = await Promise.all(consumers.map((each) => each.topology().catch(() => undefined)));
    const clues: ((topology: Topology, file: string) => boolean)[] = [
      ({ namespace }, file) =>
        [namespace, folderOf(file)].some((folder) => folder && isWithin(here, folder)),
      ({ consumer }) => consumer === 'default',
      ({ requires }) => purpose === 'research' && requires.includes('grade-quality'),
      ({ consumer }) => registry.includes(JSON.stringify(consumer)),
    ];
    for (const clue of clues) {
      const [only, other] = all.filter((each, at) => each && clue(each, consumers[at]?.file ?? ''));
      if (only && !other) return only;
    }
  }
  throw new SkilldocsError(
    id ? `There is no consumer "${id}".` : 'This project has several knowledge bases.',
    `Choose one with --consumer:\n${consumers.map((each) => `  ${each.id} (${each.file})`).join('\n')}`,
  );
}
