import { foldersAbove, joinPath, nameOf } from '../../paths.ts';
import type { Snapshot } from '../../repo/snapshot.ts';
import { listOf, readTable, stringOf, tableOf } from './values.ts';

const HOST_FILES = ['_redirects', 'netlify.toml', 'vercel.json', 'firebase.json'];

export function isHostConfig(path: string): boolean {
  return HOST_FILES.includes(nameOf(path));
}

/** The routes that a site's host redirects or forwards, from the files in and above `folders`. */
export async function hostRoutes(snapshot: Snapshot, folders: string[]): Promise<string[]> {
  const places = new Set(folders.flatMap((folder) => [folder, ...foldersAbove(folder)]));
  const files = await snapshot.documents(
    [...places].flatMap((place) => HOST_FILES.flatMap((name) => joinPath(place, name) ?? [])),
  );
  const routes = files.flatMap((file) => {
    if (file.path.endsWith('_redirects')) return file.text.match(/(?<=^[ \t]*)\/\S*/gm) ?? [];
    const table = readTable(file);
    return listOf(table?.hosting ?? table)
      .map(tableOf)
      .flatMap(({ redirects, rewrites }) => [...listOf(redirects), ...listOf(rewrites)])
      .map(tableOf)
      .flatMap(({ from, source }) => stringOf(from ?? source) ?? []);
  });
  // A rule for every route serves the "not found" page, or depends on the host name or language.
  return routes.filter((route) => /^\/[^*:(]/.test(route));
}
