import { z } from 'zod';
import { once } from '../../../../core/memo.ts';
import { markdownTask, sourceIdIn } from '../task.ts';
import { call, type Server, TrackerError } from './api.ts';
import { type Filed, LABEL, type Tracker } from './tracker.ts';

const text = z.object({ body: z.string().nullish() });
const issue = text.extend({ number: z.number(), title: z.string() });
const label = z.object({ id: z.number(), name: z.string() });

/** GitHub and Gitea have one API for issues, but for the page size and how labels are named. */
export function forgeTracker(
  kind: 'github' | 'gitea',
  server: Server,
  repository: string,
): Tracker {
  const name = `${kind}:${repository}`;
  const at = `/repos/${repository}`;
  const size = kind === 'github' ? 'per_page=100' : 'limit=50';
  const listing = `state=all&${size}${kind === 'gitea' ? '&type=issues' : ''}`;

  /** Only the query of a `next` link is used: its host may not be the one that the user named. */
  async function all<Item>(path: string, first: string, item: z.ZodType<Item>): Promise<Item[]> {
    const items: Item[] = [];
    const asked = new Set<string>();
    for (let query: string | undefined = first; query && !asked.has(query); ) {
      asked.add(query);
      const page: { value: Item[]; headers: Headers } = await call(
        server,
        `${at}${path}?${query}`,
        z.array(item),
      );
      items.push(...page.value);
      query = page.value.length
        ? /<[^>?]*\?([^>]*)>;\s*rel="next"/.exec(page.headers.get('link') ?? '')?.[1]
        : undefined;
    }
    return items;
  }

  const labels = once(async (): Promise<(string | number)[]> => {
    if (kind === 'github') return [LABEL];
    const known = (await all('/labels', size, label)).find((each) => each.name === LABEL);
    if (known) return [known.id];
    try {
      return [
        (await call(server, `${at}/labels`, label, { name: LABEL, color: '#1d76db' })).value.id,
      ];
    } catch (error) {
      // Anyone may open an issue, but only a member may make a label.
      if (error instanceof TrackerError && error.status === 403) return [];
      throw error;
    }
  });

  return {
    name,
    async filed() {
      const labelled = await all('/issues', `${listing}&labels=${LABEL}`, issue);
      // Labels from someone without write access are dropped, so the newest issues are read as well.
      const newest = (await call(server, `${at}/issues?${listing}`, z.array(issue))).value;
      return new Map(
        [...newest, ...labelled].flatMap(({ number, title, body }): [string, Filed][] => {
          const id = sourceIdIn(body ?? '');
          return id ? [[id, { at: `${name}#${number}`, title }]] : [];
        }),
      );
    },
    async file(task) {
      // A name or a number in a quote must not notify a person or link to an issue.
      const body = markdownTask(task).replace(/(?<![\w/])[@#](?=\w)/g, '$&\u2060');
      const created = await call(server, `${at}/issues`, issue, {
        title: task.title,
        body,
        labels: await labels(),
      });
      return `${name}#${created.value.number}`;
    },
    async issue(number) {
      const { value } = await call(server, `${at}/issues/${number}`, issue);
      const comments = await all(`/issues/${number}/comments`, size, text);
      return {
        title: value.title,
        text: [value, ...comments].map(({ body }) => body ?? '').join('\n\n'),
      };
    },
  };
}
