import { syncReportOf } from '../../check/sync/published-report.ts';
import { Document } from '../../core/markdown/document.ts';
import type { Links } from '../link-resolver.ts';
import type { DocumentPage } from '../model.ts';
import type { Publication } from '../publication.ts';
import type { Render } from '../render/markdown.ts';

export const SYNC_REPORT_ROUTE = 'reports/sync/';
const FILE = 'SYNC-REPORT.md';
/** The report only quotes names, so nothing in it is a link. */
const NO_LINKS: Links = { link: () => undefined, image: () => undefined, mention: () => undefined };

/** Adds the report as a file, and returns it as a page with its Markdown version. */
export async function publishSyncReport(
  { repo, address, output }: Publication,
  render: Render,
): Promise<[DocumentPage, string]> {
  const report = await syncReportOf(repo, await repo.working());
  output.set(`reports/${FILE}`, report);
  const page: DocumentPage = {
    view: 'document',
    route: SYNC_REPORT_ROUTE,
    title: 'Sync report',
    description: 'Whether the workflow docs are in step with the agents and commands.',
    crumbs: [address.link('Health', 'health/')],
    body: await render(new Document(FILE, Buffer.from(report)), NO_LINKS),
    actions: [{ label: 'Download', url: address.url(`reports/${FILE}`), download: FILE }],
  };
  return [page, report.replace(/^# .*\s+/, '').trim()];
}
