import type { ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';
import { vi } from 'vitest';
import { send } from '../support/llm-server.ts';
import { serve } from './support.ts';

export type Kind = 'github' | 'gitea' | 'jira-cloud' | 'jira-dc';
export const TOKEN = ['tracker', 'test', 'token'].join('-');
/** Servers cap a page below what is asked for. */
const PAGE = 2;

interface Issue {
  title: string;
  body: string;
  labels: string[];
  comments?: string[];
}

/** One project of a tracker, as its API is documented, and the environment pointed at it. */
export async function trackerServer(kind: Kind) {
  const isJira = kind.startsWith('jira');
  const state = {
    issues: [] as Issue[],
    labels: ['bug', 'docs', 'help'],
    /** Each answers one POST of an issue in the server's place; `create` files it all the same. */
    mishaps: [] as ((response: ServerResponse, create: () => void) => void)[],
  };
  const expected = {
    github: `Bearer ${TOKEN}`,
    gitea: `token ${TOKEN}`,
    'jira-cloud': `Basic ${btoa(`test@example.com:${TOKEN}`)}`,
    'jira-dc': `Bearer ${TOKEN}`,
  }[kind];
  const prefix = isJira ? '/rest/api/2' : `/api/${kind === 'github' ? 'v3' : 'v1'}/repos/acme/lab`;

  const server = await serve(async ({ pathname, searchParams: query }, request, response) => {
    const { authorization } = request.headers;
    if (authorization !== expected)
      return send(response, 401, { message: `Bad credentials ${authorization}` });
    const route = `${request.method} ${pathname.replace(prefix, '').replace(/(RES-)?\d+/, 'N')}`;
    // biome-ignore lint/suspicious/noExplicitAny: each route knows its own body
    const body: any = request.method === 'POST' ? await json(request) : undefined;
    const all = state.issues.map((each, at) => ({ ...each, number: at + 1 }));
    const one = all[Number(/(\d+)(\/comments?)?$/.exec(pathname)?.[1]) - 1];
    const linked = (items: unknown[]) => {
      const page = Number(query.get('page') ?? 1);
      query.set('page', String(page + 1));
      // A server behind a proxy may give links under another name than the one that it was called by.
      const link = `<http://127.0.0.1:${request.socket.localPort}/elsewhere?${query}>; rel="next"`;
      send(
        response,
        200,
        items.slice((page - 1) * PAGE, page * PAGE),
        page * PAGE < items.length ? { link } : {},
      );
    };
    const create = (issue: Issue, answer: (number: number) => unknown) => {
      const mishap = state.mishaps.shift();
      if (mishap) mishap(response, () => state.issues.push(issue));
      else send(response, 201, answer(state.issues.push(issue)));
    };
    const start = Number(
      query.get(kind === 'jira-cloud' && route.includes('search') ? 'nextPageToken' : 'startAt') ??
        0,
    );

    switch (route) {
      case 'GET /issues': {
        const label = query.get('labels');
        const shown =
          query.get('state') === 'all'
            ? all.filter(({ labels }) => !label || labels.includes(label))
            : [];
        return linked(shown.reverse());
      }
      case 'GET /issues/N':
        return send(response, 200, one);
      case 'GET /issues/N/comments':
        return linked((one?.comments ?? []).map((text) => ({ body: text })));
      case 'GET /labels':
        return linked(state.labels.map((name, id) => ({ id, name })));
      case 'POST /labels':
        return send(response, 201, { id: state.labels.push(body.name) - 1, name: body.name });
      case 'POST /issues':
        if (
          body.labels.some(
            (each: unknown) => typeof each !== (kind === 'gitea' ? 'number' : 'string'),
          )
        )
          return send(response, 422, {});
        return create(
          { ...body, labels: body.labels.map((each: number) => state.labels[each] ?? each) },
          (number) => ({ ...body, number }),
        );
      case 'GET /myself':
        return send(response, 200, { active: true });
      case kind === 'jira-cloud' ? 'GET /search/jql' : 'GET /search': {
        const hits = all.filter(({ labels }) =>
          labels.some((each) => query.get('jql')?.includes(`labels = "${each}"`)),
        );
        const issues = hits.slice(start, start + PAGE).map(({ number, title, labels }) => ({
          key: `RES-${number}`,
          fields: { summary: title, labels },
        }));
        const isLast = start + PAGE >= hits.length;
        const paging =
          kind === 'jira-cloud'
            ? { isLast, nextPageToken: isLast ? undefined : String(start + PAGE) }
            : { startAt: start, total: hits.length };
        return send(response, 200, { issues, ...paging });
      }
      case 'GET /issue/N':
        return send(response, 200, { fields: { summary: one?.title, description: one?.body } });
      case 'GET /issue/N/comment':
        return send(response, 200, {
          total: one?.comments?.length,
          comments: one?.comments?.slice(start, start + PAGE).map((text) => ({ body: text })),
        });
      case 'POST /issue': {
        const { project, issuetype, summary, description, labels } = body.fields;
        if (project.key !== 'RES' || issuetype.name !== 'Task') return send(response, 400, {});
        return create({ title: summary, body: description, labels }, (number) => ({
          key: `RES-${number}`,
        }));
      }
      default:
        return send(response, 404, { message: 'Not Found' });
    }
  });

  const tokenName = isJira ? 'JIRA_API_TOKEN' : `${kind.toUpperCase()}_TOKEN`;
  vi.stubEnv(tokenName, TOKEN);
  if (kind === 'github') vi.stubEnv('GITHUB_API_URL', `${server.url}/api/v3`);
  else vi.stubEnv(isJira ? 'JIRA_URL' : 'GITEA_URL', server.url);
  if (kind === 'jira-cloud') vi.stubEnv('JIRA_EMAIL', 'test@example.com');
  const repo = isJira ? 'jira:RES' : `${kind}:acme/lab`;
  const issueUrl = `${server.url}/${isJira ? 'browse/RES-1' : 'acme/lab/issues/1'}`;
  return {
    ...server,
    state,
    repo,
    issueUrl,
    tokenName,
    task: (number: number) => `${repo}${isJira ? '-' : '#'}${number}`,
  };
}
