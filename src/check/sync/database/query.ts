import { Socket } from 'node:net';
import { unescape as decodePercents } from 'node:querystring';
import { compareText } from '../../../core/collections.ts';
import { messageOf, SkilldocsError } from '../../../core/errors.ts';
import { type Phase, phaseOf, type Row } from './overrides.ts';

export interface DatabaseStatus {
  status: 'success' | 'timeout' | 'connection_failed' | 'query_failed' | 'unavailable';
  components: number;
  phases: Phase[];
  /** Absent when no database was asked for. */
  durationMs?: number;
  /** What went wrong. It never holds the password. */
  problem?: string;
}

export const NO_DATABASE: DatabaseStatus = { status: 'unavailable', components: 0, phases: [] };

/** The longest delay that a timer takes. */
const MAX_DELAY_MS = 2 ** 31 - 1;

/** Reads both workflow tables under one deadline. A failure is a status, with no rows. */
export async function queryDatabase(
  url: string,
  timeoutSeconds: number,
): Promise<{ database: DatabaseStatus; rows: Row[] }> {
  if (!/^postgres(ql)?:\/\//.test(url)) {
    throw new SkilldocsError(
      'The database URL does not start with postgres:// or postgresql://.',
      'Write it as postgres://user:password@host:5432/database.',
    );
  }
  const { Client } = await import('pg');
  const started = performance.now();
  const elapsed = (): number => Math.round(performance.now() - started);
  // Our own socket, because closing it is the one way to stop a server that never answers.
  const socket = new Socket();
  let table: string | undefined;
  let isLate = false;
  const giveUp = (): void => {
    isLate = true;
    socket.destroy(new Error('timed out'));
  };
  const deadline = setTimeout(giveUp, Math.min(timeoutSeconds * 1000, MAX_DELAY_MS));
  try {
    const client = new Client({ connectionString: url, stream: () => socket });
    // The call that is waiting rejects with the same error.
    client.on('error', () => {});
    await client.connect();
    const read = async (name: 'workflow.components' | 'workflow.phases'): Promise<Row[]> => {
      table = name;
      return (await client.query<Row>(`SELECT * FROM ${name}`)).rows;
    };
    const rows = await read('workflow.components');
    const phases = (await read('workflow.phases')).map(phaseOf).sort(comparePhases);
    const durationMs = elapsed();
    await client.end();
    return { database: { status: 'success', components: rows.length, phases, durationMs }, rows };
  } catch (error) {
    const step = table ? `reading ${table}` : 'connecting';
    const status = isLate ? 'timeout' : table ? 'query_failed' : 'connection_failed';
    // A host with two addresses fails with an empty message and one error for each.
    const reason = messageOf(error instanceof AggregateError ? error.errors[0] : error);
    const problem = isLate
      ? `timed out after ${timeoutSeconds} s while ${step}`
      : `failed while ${step}: ${withoutPassword(reason, url)}`;
    return { database: { ...NO_DATABASE, status, problem, durationMs: elapsed() }, rows: [] };
  } finally {
    clearTimeout(deadline);
    socket.destroy();
  }
}

function withoutPassword(message: string, url: string): string {
  const inAuthority = /^[^/]*\/\/[^:]*:(.*)@/s.exec(url)?.[1] ?? '';
  // With an unescaped "/", "?" or "#" in it, parts of a password pass for a port or a database.
  if (/[/?#]/.test(inAuthority)) return 'percent-encode the special characters in the URL';
  return [inAuthority, /[?&]password=([^&]*)/.exec(url)?.[1], process.env.PGPASSWORD]
    .flatMap((password) => (password ? [password, decodePercents(password)] : []))
    .reduce((text, password) => text.replaceAll(password, '***'), message);
}

function comparePhases(a: Phase, b: Phase): number {
  const keyOf = ({ number = '', name = '' }: Phase): string => `${number.padStart(8)} ${name}`;
  return compareText(keyOf(a), keyOf(b));
}
