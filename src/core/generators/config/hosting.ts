import { joinPath, nameOf, withFolders } from '../../paths.ts';
import type { Snapshot } from '../../repo/snapshot.ts';
import { oneOrMany, recordOf } from '../../values.ts';
import { readTable, stringOf } from './values.ts';

const HOST_FILES = ['_redirects', 'netlify.toml', 'vercel.json', 'firebase.json'];

export function isHostConfig(path: string): boolean {
  return HOST_FILES.includes(nameOf(path));
}

/** The routes that a site's host redirects or forwards, from the files in and above `folders`. */
export async function hostRoutes(snapshot: Snapshot, folders: string[]): Promise<string[]> {
  const places = withFolders(folders);
  const files = await snapshot.documents(
    [...places].flatMap((place) => HOST_FILES.flatMap((name) => joinPath(place, name) ?? [])),
  );
  const routes = files.flatMap((file) => {
    if (file.path.endsWith('_redirects')) return file.text.match(/(?<=^[ \t]*)\/\S*/gm) ?? [];
    const table = readTable(file);
    return oneOrMany(table?.hosting ?? table)
      .map(recordOf)
      .flatMap(({ redirects, rewrites }) => [...oneOrMany(redirects), ...oneOrMany(rewrites)])
      .map(recordOf)
      .flatMap(({ from, source }) => stringOf(from ?? source) ?? []);
  });
  // A rule for every route serves the "not found" page, or depends on the host name or language.
  return routes.filter((route) => /^\/[^*:(]/.test(route));
}
