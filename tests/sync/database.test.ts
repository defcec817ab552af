import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { promisify } from 'node:util';
import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { BIN, type Project, SYSTEM_NODE } from '../support/project.ts';
import {
  agent,
  checked,
  config,
  PHASES,
  phases,
  settle,
  syncIn,
  TABLE,
  workflow,
} from './workflow.ts';

const PASSWORD = 'hunter2-s3cret';
const RECORD = '.skilldocs/database.json';
const urlAt = (address: string) => `postgres://postgres:${PASSWORD}@${address}/postgres`;

let postgres: PGlite;
let server: PGLiteSocketServer;
let databaseUrl: string;

beforeAll(async () => {
  postgres = await PGlite.create();
  server = new PGLiteSocketServer({ db: postgres, host: '127.0.0.1', port: 0, maxConnections: 10 });
  await server.start();
  databaseUrl = urlAt(server.getServerConn());
});

afterAll(async () => {
  await server.stop();
  await postgres.close();
});

beforeEach(async () => {
  await postgres.exec(`
    DROP SCHEMA IF EXISTS workflow CASCADE;
    CREATE SCHEMA workflow;
    CREATE TABLE workflow.phases (id int, number int, name text, status text);
    CREATE TABLE workflow.components (
      name text, component_type text, model text, spawns text[], phase_id int, metadata jsonb
    );
    INSERT INTO workflow.phases VALUES (1, 4, 'Dev Implementation', 'active');
    INSERT INTO workflow.components (name, component_type, model)
      VALUES ('dev-coder', 'agent', 'opus'), ('dev-planner', 'agent', NULL);
  `);
});

/** A server of the test's own that treats every connection so. */
async function listen(onConnection: (socket: Socket) => void) {
  const own = createServer((socket) => onConnection(socket.on('error', () => {})));
  await once(own.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void own.close());
  return { own, url: urlAt(`127.0.0.1:${(own.address() as AddressInfo).port}`) };
}

/** All that a run shows. It must not block this process, which is also the server. */
async function outputOf(project: Project, url: string, ...args: string[]) {
  const env = { ...process.env, SKILLDOCS_DATABASE_URL: url };
  const { stdout, stderr } = await promisify(execFile)(SYSTEM_NODE, [BIN, 'sync', ...args], {
    cwd: project.root,
    env,
  });
  return stdout + stderr + project.read('SYNC-REPORT.md');
}

test('the database wins over files, and the report says what was read', async () => {
  const project = workflow();
  const output = await outputOf(project, databaseUrl);
  expect(project.read(PHASES)).toBe(
    phases(...TABLE).replace('sonnet | The code', 'opus | The code'),
  );
  expect(output).toContain(
    '- **Status:** Success\n- **Queried:** Yes\n- **Components Retrieved:** 2\n- **Phases Retrieved:** 1',
  );
  expect(output).toContain('| 4 | Dev Implementation | active |');
  expect(output + project.read(RECORD)).not.toContain(PASSWORD);
});

test('it places agents, adds those with no file, and gives spawns', async () => {
  await postgres.exec(`INSERT INTO workflow.components VALUES
    ('scout', 'agent', NULL, '{dev-coder}', 1, NULL),
    ('remote', 'agent', NULL, NULL, NULL, '{"phase": 4, "model": "a|b"}')`);
  const project = workflow(agent('scout'));
  expect((await settle(project, { databaseUrl })).review).toEqual([]);
  expect(project.read(PHASES)).toContain(
    '| — | `remote` | a\\|b | — |\n| — | `scout.agent.md` | sonnet | — |\n',
  );
  expect(project.read(PHASES)).toContain('a_scout --> a_dev_coder');
});

test('runs with no database go by its record, until it agrees with the files again', async () => {
  const project = workflow();
  await settle(project, { databaseUrl });
  project.git('add', '-A');
  expect(await checked(project, { staged: true })).toEqual([]);
  expect(await checked(project.commit())).toEqual([]);
  expect((await syncIn(project)).edits).toEqual([]);

  await postgres.exec('UPDATE workflow.components SET model = NULL');
  await settle(project, { databaseUrl });
  expect(project.git('diff', 'HEAD~', '--', 'docs', RECORD)).toBe('');
});

test('--check holds docs against the database, and records nothing', async () => {
  const project = workflow();
  expect((await syncIn(project, { databaseUrl, check: true })).success).toBe(false);
  expect(project.git('status', '--short')).toBe('?? SYNC-REPORT.md');
});

async function expectFallBack(url: string, status: string, detail: string, settings = {}) {
  const project = workflow(config(settings)).write(agent('dev-tester'));
  const output = await outputOf(project, url, '--format', 'json');
  expect(output).toContain(`**Status:** ${status}`);
  expect(output).toContain(`warning: The database ${detail}`);
  expect(output).not.toMatch(/hunter2|s3cret/);
  expect(project.read(PHASES)).toBe(phases(...TABLE, '| — | `dev-tester.agent.md` | sonnet | — |'));
}

test('a server that never answers times out', async () => {
  const { url } = await listen((socket) => socket.resume());
  await expectFallBack(url, 'Timeout', 'timed out after 0.2 s while connecting', {
    databaseTimeout: 0.2,
  });
});

test('a query that never ends times out', async () => {
  // AuthenticationOk and ReadyForQuery, then silence.
  const greeting = Buffer.from('5200000008000000005a0000000549', 'hex');
  const { url } = await listen((socket) => socket.once('data', () => socket.write(greeting)));
  const detail = 'timed out after 2 s while reading workflow.components';
  await expectFallBack(url, 'Timeout', detail, { databaseTimeout: 2 });
});

test('a refused connection falls back', async () => {
  const { own, url } = await listen(() => {});
  await once(own.close(), 'close');
  await expectFallBack(url, 'Connection failed', 'failed while connecting: connect ECONNREFUSED');
});

test("a password in the server's own error is hidden", async () => {
  const fields = Buffer.from(`SFATAL\0Mbad password ${PASSWORD}\0\0`);
  const error = Buffer.concat([Buffer.from('E\0\0\0'), Buffer.of(fields.length + 4), fields]);
  const { url } = await listen((socket) => socket.once('data', () => socket.end(error)));
  await expectFallBack(url, 'Connection failed', 'failed while connecting: bad password');
});

test('a missing table falls back, and half an answer is not used', async () => {
  await postgres.exec('DROP TABLE workflow.phases');
  await expectFallBack(databaseUrl, 'Query failed', 'failed while reading workflow.phases');
});

test('a URL of another kind is refused without being shown', () => {
  const { status, stderr } = workflow().run(
    'sync',
    '--database-url',
    `mysql://u:${PASSWORD}@127.0.0.1/db`,
  );
  expect(status).toBe(2);
  expect(stderr).toContain('does not start with postgres://');
  expect(stderr).not.toContain(PASSWORD);
});

test('a damaged record is an error that names it', () => {
  const { status, stderr } = workflow({ [RECORD]: '{ "version": 1, "overrides": [3] }' }).run(
    'sync',
  );
  expect(status).toBe(2);
  expect(stderr).toContain(`${RECORD}:1: not in the form that skilldocs writes.`);
});
