import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { SkilldocsError } from '../../core/errors.ts';
import { Document } from '../../core/markdown/document.ts';
import { memoize } from '../../core/memo.ts';
import { editedDocument } from '../../core/repo/edits.ts';
import type { Manifest } from '../manifest/manifest.ts';
import { type InstallType, PLAIN_MANIFEST, placesOf } from '../manifest/names.ts';
import type { Files } from '../validate/files.ts';
import { inspectManifests } from '../validate/inspect.ts';
import { listErrors } from '../validate/problem.ts';
import { isUntouched } from './stamp.ts';

export interface FileChange {
  file: string;
  /** `keep` is for a file that a person wrote or edited. */
  action: 'create' | 'update' | 'unchanged' | 'keep';
  before: string;
  after?: string;
  bytes?: Buffer;
}

/** A manifest that is there stays where it is, though its scripts have since made an `installer/`. */
export async function findPlace(
  root: string,
  disk: Files,
  { type, fromExisting }: { type?: InstallType; fromExisting?: boolean },
): Promise<{ path: string; current?: Document }> {
  const [usual] =
    !type && !(await hasOwnInstaller(root, disk)) ? [PLAIN_MANIFEST] : placesOf(type ?? 'user');
  const path =
    [...placesOf(type), ...(type === 'user' && fromExisting ? placesOf() : [])].find(disk.has) ??
    usual;
  const current = await disk.read(path);
  if (fromExisting && !current) {
    throw new SkilldocsError(
      `There is no ${path} to add to.`,
      'Leave out --from-existing, or give its --type.',
    );
  }
  if (current && !fromExisting && !isUntouched(current.text)) {
    throw new SkilldocsError(
      `${path} was written or edited by hand, so nothing was changed.`,
      'Give --from-existing to add what it lacks, or delete it to start again.',
    );
  }
  return { path, current };
}

/** An `installer/` with nothing but generated scripts is what a run that was cut short left. */
async function hasOwnInstaller(root: string, disk: Files): Promise<boolean> {
  const namesIn = (folder: string): string[] =>
    statSync(join(root, folder), { throwIfNoEntry: false })?.isDirectory()
      ? readdirSync(join(root, folder)).filter((name) => !name.startsWith('.'))
      : [];
  if (namesIn('installer').join() !== 'scripts') return existsSync(join(root, 'installer'));
  const scripts = namesIn('installer/scripts').map((name) =>
    disk.read(`installer/scripts/${name}`),
  );
  return (await Promise.all(scripts)).some((script) => !script || !isUntouched(script.text));
}

/** Reads the manifest as it would be with `drafts` written. */
export async function validManifest(
  disk: Files,
  path: string,
  drafts: Iterable<[string, string]>,
): Promise<Manifest> {
  const texts = new Map(drafts);
  const files: Files = {
    ...disk,
    has: (file) => texts.has(file) || disk.has(file),
    // Another run may write the file between two questions.
    identify: memoize((file: string) => (disk.has(file) ? disk.identify(file) : file)),
    read: async (file) =>
      texts.has(file) ? new Document(file, Buffer.from(texts.get(file) ?? '')) : disk.read(file),
  };
  const { outcome, manifests } = await inspectManifests(files, [path]);
  // Before the drafts, a missing script may be one that is about to be written.
  const errors = outcome.findings.filter(
    ({ severity, rule }) => severity === 'error' && (texts.size > 0 || rule === 'setup-schema'),
  );
  const manifest = manifests.get(files.identify(path));
  if (manifest && errors.length === 0) return manifest;
  throw new SkilldocsError(
    `${path} ${texts.size ? 'would not be' : 'is not'} valid, so nothing was written.`,
    listErrors(errors),
  );
}

export function fileChangeOf(
  file: string,
  text: string,
  current: Document | undefined,
  isManifest: boolean,
): FileChange {
  const before = current?.text ?? '';
  if (!current) return { file, action: 'create', before, after: text, bytes: Buffer.from(text) };
  if (!isManifest && !isUntouched(before)) return { file, action: 'keep', before };
  const after = text.includes('\r\n') ? text : text.replaceAll('\n', current.lineEnd);
  if (after === before) return { file, action: 'unchanged', before };
  return { file, action: 'update', before, after, bytes: editedDocument(current, after).bytes };
}
