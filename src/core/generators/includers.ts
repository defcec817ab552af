import { append } from '../collections.ts';
import { sharedBy } from '../memo.ts';
import type { Snapshot } from '../repo/snapshot.ts';
import type { Include } from './generator.ts';
import type { DocsSite } from './site.ts';
import { sitesIn } from './sites.ts';

/** Every way to include a file has one of these, so other pages need no parse. */
const MAY_INCLUDE = /include|<!-- ?(import|embed)|8<|\{!|<Snippet|\.mdx?["']/;

export interface Includer {
  page: string;
  site: DocsSite;
}

/** The file that an include brings in, if the repo has it. */
export function includedFile(snapshot: Snapshot, { files }: Include): string | undefined {
  return files.map((file) => snapshot.followed(file)).find((file) => snapshot.isFile(file));
}

/** The pages that show a file's content as their own: by an include, or as a symbolic link to it. */
export async function includersOf(snapshot: Snapshot, path: string): Promise<Includer[]> {
  return (await includersByFile(snapshot)).get(path) ?? [];
}

const includersByFile = sharedBy(async (snapshot: Snapshot): Promise<Map<string, Includer[]>> => {
  const includers = new Map<string, Includer[]>();
  for (const site of (await sitesIn(snapshot)).all) {
    const pages = site.pageFiles();
    for (const page of pages.filter((each) => !snapshot.isFile(each)))
      append(includers, snapshot.followed(page), { page, site });
    for await (const document of snapshot.eachDocument(pages)) {
      if (!MAY_INCLUDE.test(document.text)) continue;
      for (const include of site.rules.includesIn(document)) {
        const file = includedFile(snapshot, include);
        if (file !== undefined) append(includers, file, { page: document.path, site });
      }
    }
  }
  return includers;
});
