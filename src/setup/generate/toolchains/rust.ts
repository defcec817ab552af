import { folderOf, globMatcher, nameOf } from '../../../core/paths.ts';
import type { Toolchain } from '../draft.ts';
import { dataAt, listAt, type Project, textAt } from '../project.ts';
import { need, versionIn } from '../tools.ts';

export async function rustToolchain(project: Project): Promise<Toolchain | undefined> {
  if (!project.has('Cargo.toml')) return undefined;
  const data = await project.data('Cargo.toml');
  const profile = project.type === 'user' ? 'release' : 'debug';
  const lowest =
    textAt(data, 'package.rust-version') ?? textAt(data, 'workspace.package.rust-version');
  const folders = builtFolders(project, data);
  const crates = await Promise.all(folders.map((folder) => project.data(`${folder}Cargo.toml`)));
  const locked = project.hasNearby('Cargo.lock') ? ' --locked' : '';
  return {
    id: 'rust',
    name: textAt(data, 'package.name'),
    description: 'Build with Cargo',
    prerequisites: [need('cargo', versionIn(lowest))],
    // A user's own settings, or a workspace above, would put the build somewhere else.
    install: [
      `cargo build${profile === 'release' ? ' --release' : ''}${locked} --target-dir target`,
    ],
    product: `target/${profile}`,
    programs: folders
      .flatMap((folder, index) => binariesOf(project, folder, crates[index]))
      .map((name) => ({ name, path: `target/${profile}/${name}` })),
    hasHelp: crates.every((crate) => dataAt(crate, 'dependencies.clap')),
    checks: [],
    next: project.type === 'user' ? [] : ['cargo test'],
  };
}

/** What a plain `cargo build` builds. Each ends in `/`, except the root. */
function builtFolders({ snapshot }: Project, data: Record<string, unknown>): string[] {
  const defaults = listAt(data, 'workspace.default-members');
  if (data.package && defaults.length === 0) return [''];
  const globs = (defaults.length ? defaults : listAt(data, 'workspace.members')).map(String);
  const isMember = globMatcher(globs.map((glob) => `${glob.replace(/\/$/, '')}/Cargo.toml`));
  const isExcluded = globMatcher(listAt(data, 'workspace.exclude').map(String));
  return snapshot.paths
    .filter((path) => isMember(path) && !isExcluded(path))
    .map((path) => path.slice(0, -'Cargo.toml'.length));
}

function binariesOf({ snapshot, has }: Project, folder: string, data: unknown): string[] {
  const declared = listAt(data, 'bin');
  if (declared.length > 0) {
    return declared
      .filter((bin) => !dataAt(bin, 'required-features'))
      .flatMap((bin) => textAt(bin, 'name') ?? []);
  }
  const extra = snapshot
    .filesIn(`${folder}src/bin`)
    .filter((path) => folderOf(path) === `${folder}src/bin` && path.endsWith('.rs'))
    .map((path) => nameOf(path).slice(0, -'.rs'.length));
  return [...(has(`${folder}src/main.rs`) ? [textAt(data, 'package.name') ?? ''] : []), ...extra];
}
