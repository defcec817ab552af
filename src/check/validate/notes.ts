import { skillFoldersIn } from '../../catalog/discover.ts';
import { isClaudePlugin } from '../../catalog/plugins.ts';
import type { Location, Plugin } from '../../catalog/types.ts';
import type { Document } from '../../core/markdown/document.ts';
import { foldersAbove, inside, isWithin, nameOf } from '../../core/paths.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';

const KINDS = ['agent', 'command'] as const;

/** A file that is not written as a component, in a folder where every Markdown file becomes one. */
export interface Note {
  path: string;
  loadsAs: (typeof KINDS)[number];
}

/** By custom these have capitals: `changelog.md` may well be a command that writes one. */
const DOCUMENT_NAME = /^[A-Z]+([._-][\w.-]+)?\.md$|^Readme\.md$/;
const SET_ASIDE = /(^|\/)(_|templates\/)/;

/** Looks only at what discovery passed over: the other rules judge the rest as components. */
export async function findNotes(
  snapshot: Snapshot,
  locations: readonly Location[],
  plugins: readonly Plugin[],
): Promise<Note[]> {
  const found = new Set(locations.map(({ path }) => path));
  const skillFolders = skillFoldersIn(snapshot);
  const candidates = new Map<string, Note>();
  for (const [folder, loadsAs] of loadedFolders(snapshot, plugins)) {
    for (const path of snapshot.filesIn(folder)) {
      if (!path.endsWith('.md') || found.has(path)) continue;
      // A command needs no front matter, so only its name or place can show that it is none.
      const mayBeCommand =
        !DOCUMENT_NAME.test(nameOf(path)) && !SET_ASIDE.test(path.slice(folder.length));
      // Among commands, a folder with a SKILL.md loads as that one skill.
      const isBundled = foldersAbove(path).some(
        (above) => above.length >= folder.length && skillFolders.has(above),
      );
      if (loadsAs === 'agent' || !(mayBeCommand || isBundled)) {
        candidates.set(path, { path, loadsAs });
      }
    }
  }
  const real = (path: string): string => snapshot.followed(path);
  const byPath = await snapshot.documentsByPath([...candidates.keys()].map(real));
  return [...candidates.values()].filter((note) => {
    const document = byPath.get(real(note.path));
    return document !== undefined && !isMeant(note, document);
  });
}

/** A project's `.claude/agents` is not one of them: there the client skips a file with no name. */
function loadedFolders(
  snapshot: Snapshot,
  plugins: readonly Plugin[],
): Map<string, Note['loadsAs']> {
  const folders = new Map<string, Note['loadsAs']>();
  for (const folder of snapshot.folders) {
    if (`/${folder}`.endsWith('/.claude/commands')) folders.set(folder, 'command');
  }
  for (const { folder, fields, declared } of plugins.filter(isClaudePlugin)) {
    for (const kind of KINDS) {
      // What a manifest lists takes the place of the usual folder.
      const places = `${kind}s` in fields ? declared[kind] : [inside(folder, `${kind}s`)];
      for (const place of places) {
        if (snapshot.isFolder(place) && isWithin(place, folder)) folders.set(place, kind);
      }
    }
  }
  return folders;
}

function isMeant({ path, loadsAs }: Note, { head }: Document): boolean {
  if (loadsAs === 'agent' && DOCUMENT_NAME.test(nameOf(path))) return /^name:/m.test(head);
  return /^(name|description|allowed-tools|argument-hint|tools|model):/m.test(head);
}
