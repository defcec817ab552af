import { z } from 'zod';
import { type Dialect, taskBody } from '../task.ts';
import { call, type Server, TrackerError } from './api.ts';
import { type Filed, LABEL, type Tracker } from './tracker.ts';

// Version 2 of the API takes wiki markup, and is the one that both Cloud and Data Center have.

const SOURCE_LABEL = 'skilldocs-';
const WIKI: Dialect = {
  heading: (title) => `h2. ${title}`,
  item: (text) => `* ${text}`,
  checkbox: (text) => `* ${text}`,
  bold: (text) => `*${text}*`,
  escape: (text) =>
    text
      .replace(/\s+/g, ' ')
      .replace(/\\/g, '&#92;')
      .replace(/[{}[\]|!*^~]|(?<!\w)[_+-](?=\S)/g, '\\$&'),
};

const results = z.object({
  issues: z.array(
    z.object({
      key: z.string(),
      fields: z.object({ summary: z.string(), labels: z.array(z.string()) }),
    }),
  ),
  nextPageToken: z.string().nullish(),
  total: z.number().optional(),
});
const issue = z.object({
  fields: z.object({ summary: z.string(), description: z.string().nullish() }),
});
const comments = z.object({ comments: z.array(z.object({ body: z.string() })), total: z.number() });

export function jiraTracker(server: Server, project: string): Tracker {
  /** Cloud pages by token at `search/jql`; Data Center has only `search`, which pages by offset. */
  async function search(
    path: '/search/jql' | '/search',
  ): Promise<z.infer<typeof results>['issues']> {
    const jql = `project = "${project}" AND labels = "${LABEL}" ORDER BY created ASC`;
    const found = [];
    for (let place: Record<string, string> = {}; ; ) {
      const query = new URLSearchParams({
        jql,
        fields: 'summary,labels',
        maxResults: '100',
        ...place,
      });
      const { value } = await call(server, `${path}?${query}`, results);
      const { issues, nextPageToken, total = 0 } = value;
      found.push(...issues);
      if (nextPageToken && nextPageToken !== place.nextPageToken) place = { nextPageToken };
      else if (path === '/search' && issues.length > 0 && found.length < total)
        place = { startAt: String(found.length) };
      else return found;
    }
  }

  return {
    name: `jira:${project}`,
    lag: 60,
    async filed() {
      // With a bad token, a search may be answered as for a stranger: with nothing, and no error.
      await call(server, '/myself', z.object({}));
      const issues = await search('/search/jql').catch((error: unknown) => {
        if (error instanceof TrackerError && error.status === 404) return search('/search');
        throw error;
      });
      const filed = new Map<string, Filed>();
      for (const { key, fields } of issues)
        for (const label of fields.labels.filter((each) => each.startsWith(SOURCE_LABEL)))
          filed.set(label.slice(SOURCE_LABEL.length), { at: `jira:${key}`, title: fields.summary });
      return filed;
    },
    async file(task) {
      const fields = {
        project: { key: project },
        issuetype: { name: 'Task' },
        summary: task.title,
        description: taskBody(task, WIKI),
        labels: [LABEL, SOURCE_LABEL + task.id],
      };
      return `jira:${(await call(server, '/issue', z.object({ key: z.string() }), { fields })).value.key}`;
    },
    async issue(number) {
      const at = `/issue/${project}-${number}`;
      const { fields } = (await call(server, `${at}?fields=summary,description`, issue)).value;
      const said: string[] = [];
      for (let isLast = false; !isLast; ) {
        const { value } = await call(server, `${at}/comment?startAt=${said.length}`, comments);
        said.push(...value.comments.map(({ body }) => body));
        isLast = value.comments.length === 0 || said.length >= value.total;
      }
      return { title: fields.summary, text: [fields.description ?? '', ...said].join('\n\n') };
    },
  };
}
