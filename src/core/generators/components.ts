import { groupBy } from '../collections.ts';
import { sharedBy } from '../memo.ts';
import { nameOf } from '../paths.ts';
import type { Snapshot } from '../repo/snapshot.ts';
import type { Include } from './generator.ts';

export const TEMPLATE_FILE = /\.(html|hbs|vue|astro|svelte|[jt]sx|liquid|jinja2?)$/;
/** A heading, an id, or other text that is rendered in place. */
const MAY_WRITE_IDS =
  /<h\d|\sid=|^#+ |heading|markdown|readFile|\.Content|\.Render|html\b|<[A-Z]\w*\s[^>]*\{/im;

/** Whether a macro may add ids. That of a component can be seen in its template, if the repo has that. */
export async function mayWriteIds(snapshot: Snapshot, { component }: Include): Promise<boolean> {
  const templates = await snapshot.documents(
    templatesByName(snapshot).get(plain(component ?? '')) ?? [],
  );
  return templates.length === 0 || templates.some(({ text }) => MAY_WRITE_IDS.test(text));
}

const templatesByName = sharedBy((snapshot: Snapshot) =>
  groupBy(
    snapshot.paths.filter((path) => TEMPLATE_FILE.test(path)),
    (path) => plain(path.replace(/(\/index)?\.\w+$/, '')),
  ),
);

/** `VueSchool` and `vue-school` are one component. */
function plain(name: string): string {
  return nameOf(name).toLowerCase().replaceAll('-', '');
}
