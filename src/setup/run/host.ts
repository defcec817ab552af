import type { Param } from '../manifest/manifest.ts';

export interface Prompts {
  confirm(question: string): Promise<boolean>;
  /** An empty answer takes the suggestion. */
  value(param: Param, question: string, suggestion?: string): Promise<string>;
}

/** Shared by a run and whoever may ask it to stop. */
export interface Interruption {
  /** Set by the host. The run then lets its command end, and starts no other. */
  isRequested: boolean;
  /** Set by the run. */
  isInCommand: boolean;
}

/** How a run talks to the person who started it. */
export interface Host {
  /** One message about progress. */
  say(text: string): void;
  /** What a command printed, as it comes. */
  output(text: string): void;
  /** Absent when nobody is there to answer: every question is then declined. */
  prompts?: Prompts;
  /** Lets commands use this process's terminal, for passwords and progress bars. */
  sharesTerminal?: boolean;
  interruption?: Interruption;
}

export const SILENT: Host = { say() {}, output() {} };

export async function agrees(host: Host, question: string): Promise<boolean> {
  if (host.prompts) return host.prompts.confirm(question);
  host.say(`${question} No: there is no terminal to ask at.`);
  return false;
}
