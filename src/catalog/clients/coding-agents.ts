import type { Kind } from '../types.ts';

/** A coding agent that loads skills, agents or commands from a repo. */
interface Client {
  id: string;
  title: string;
  /** Its folder in a project, less the dot. Default: its id. */
  folder?: string;
  /** What it loads from there, besides `agents/` and `commands/`. */
  holds?: Record<string, Kind>;
}

export const CLIENTS: readonly Client[] = [
  { id: 'claude-code', title: 'Claude Code', folder: 'claude' },
  { id: 'codex', title: 'Codex', holds: { prompts: 'command' } },
  { id: 'cursor', title: 'Cursor' },
  {
    id: 'copilot',
    title: 'Copilot',
    folder: 'github',
    holds: { prompts: 'command', chatmodes: 'agent' },
  },
  { id: 'gemini', title: 'Gemini CLI' },
  { id: 'opencode', title: 'OpenCode', holds: { agent: 'agent', command: 'command' } },
  { id: 'factory', title: 'Factory', holds: { droids: 'agent' } },
];

/** Several clients read `.agents`. */
export const CLIENT_FOLDERS = ['agents', ...CLIENTS.map(({ id, folder = id }) => folder)];

/** What a folder of each name holds, in any client. */
export const KIND_BY_FOLDER: Readonly<Record<string, Kind>> = Object.assign(
  { agents: 'agent', commands: 'command' },
  ...CLIENTS.map(({ holds }) => holds),
);

/** The names of those folders, as the alternatives of a pattern. */
export const KIND_FOLDERS = Object.keys(KIND_BY_FOLDER).join('|');

/** As in `.codex` and `web/.claude`. */
export function isClientFolder(folder: string): boolean {
  return CLIENT_FOLDERS.some((name) => `/${folder}`.endsWith(`/.${name}`));
}
