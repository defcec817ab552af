import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { beforeEach, onTestFinished, vi } from 'vitest';
import { filesUnder } from '../../src/distill/knowledge-base/disk.ts';
import type { Project } from '../support/project.ts';

// No test may use the developer's trackers or tokens.
beforeEach(() => {
  for (const name of Object.keys(process.env))
    if (/^(GITHUB_|GH_|GITEA_|JIRA_|AIWG_)/.test(name)) vi.stubEnv(name, undefined);
  return () => void vi.unstubAllEnvs();
});

export const DESIGN = `# Kestrel design

Kestrel is a message broker for small clusters. It keeps every message on disk until a consumer has read it.

## Write quorum

A write quorum is the set of replicas that must store a message before it counts as written.
The write quorum holds 3 replicas by default. Kestrel does not compress messages on disk.

## Retention

Kestrel keeps idle queues for 30 days. Operators can export a queue before its retention ends.
`;

export const RUNBOOK = `# Running Kestrel

Kestrel runs on Linux hosts with local disks, and needs no outside database.

## Upgrades

Kestrel upgrades one replica at a time. A write quorum stays available during every upgrade.
`;

export const TUNING = `# Tuning Kestrel

Kestrel is a broker that rewards a little tuning of its disks. Kestrel keeps idle queues for 7 days.
`;

/** Every file below a folder with its content, the log included. */
export function contents(project: Project, folder = 'knowledge') {
  const paths = [...filesUnder(join(project.root, folder)), '.log.jsonl'];
  return Object.fromEntries(
    paths.map((path) => [path, readFileSync(join(project.root, folder, path), 'latin1')]),
  );
}

export function logOf(project: Project, path = 'knowledge/.log.jsonl') {
  return project
    .read(path)
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** A page as a reader sees it, with today's date made constant. */
export function visible(text: string) {
  return text
    .replace(/^---\n[\s\S]*?\n---\n\n?|^<!--.*-->\n\n?/gm, '')
    .replace(/\d{4}-\d\d-\d\d/g, 'DATE')
    .trim();
}

/** A server on loopback until the test ends. */
export async function serve(
  handler: (url: URL, request: IncomingMessage, response: ServerResponse) => unknown,
) {
  const requests: IncomingMessage[] = [];
  const server = createServer((request, response) => {
    requests.push(request);
    handler(new URL(request.url ?? '', `http://${request.headers.host}`), request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}

/** A one-page PDF. A line that starts with "# " is set large. */
function pdfOf(lines: string[]) {
  const text = lines
    .map(
      (line, at) =>
        `BT /F1 ${line.startsWith('# ') ? 18 : 10} Tf 40 ${760 - at * 40} Td (${line.replace(/^# /, '')}) Tj ET`,
    )
    .join('\n');
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    '<< /Type /Pages /Kids [3 0 R] /Count 1 >>',
    '<< /Type /Page /Parent 2 0 R /MediaBox [0 0 612 792] /Contents 4 0 R /Resources << /Font << /F1 5 0 R >> >> >>',
    `<< /Length ${text.length} >>\nstream\n${text}\nendstream`,
    '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>',
  ];
  const body = objects.map((each, at) => `${at + 1} 0 obj\n${each}\nendobj\n`).join('');
  return Buffer.from(`%PDF-1.4\n${body}trailer\n<< /Root 1 0 R >>\n%%EOF\n`);
}

export const PAPER = pdfOf([
  '# Quorums for Small Brokers',
  'Osprey is a replication protocol for brokers with very few nodes.',
  'Osprey commits a message after 2 round trips.',
  'Osprey survives the loss of any single replica.',
]);
