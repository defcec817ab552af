import { SkilldocsError } from '../../../core/errors.ts';
import type { Llm } from '../../../core/llm/client.ts';
import { codeSpan, escapeMarkdown } from '../../../core/markdown/write.ts';
import { contained } from './answer.ts';
import type { Aggregation } from './batch-types.ts';
import { citableOf, withSources } from './citations.ts';
import type { Task } from './excerpts.ts';
import type { Input } from './inputs.ts';
import type { Outcome } from './jobs.ts';
import { merge } from './merge.ts';
import { MARKER } from './report.ts';
import { summarize } from './summarize.ts';

export interface Aggregate {
  text: string;
  problems: string[];
  /** Why there is no summary. */
  error?: SkilldocsError;
}

export interface Brief extends Task {
  how: Aggregation;
  inputs: readonly Input[];
  /** Tokens for one prompt. */
  limit: number;
}

const SUMMARY = '# Summary';

/** Whether a model wrote this aggregate. The other kinds only repeat the files' results. */
export function isSummary(text: string): boolean {
  return text.replaceAll('\r', '').startsWith(`${MARKER}\n\n${SUMMARY}\n`);
}

/** Undefined when no file has a result. A summary that cannot be had gives way to the results in full. */
export async function aggregate(
  llm: Llm,
  outcomes: readonly Outcome[],
  { how, inputs, limit, prompt, requireCitations }: Brief,
): Promise<Aggregate | undefined> {
  const done = outcomes.filter(({ error }) => !error);
  if (done.length === 0) return undefined;
  const missing = outcomes.filter(({ error }) => error).map(({ file }) => file);
  const replies = done.flatMap((outcome) => outcome.replies);
  const citations = replies.flatMap((reply) => reply.citations);
  const finished = (body: string): string => {
    const gap = missing.length
      ? ['## Files Without a Result', missing.map((file) => `- ${codeSpan(file)}`).join('\n')]
      : [];
    return withSources([MARKER, body, ...gap].join('\n\n'), citations);
  };
  const sectionOf = ({ file, text }: Outcome): string =>
    `## File: ${escapeMarkdown(file)}\n\n${contained(text)}`;
  const concat = (): string => finished(['# Batch Results', ...done.map(sectionOf)].join('\n\n'));
  if (how === 'concat') return { text: concat(), problems: [] };
  if (how === 'merge') return { text: finished(merge(replies)), problems: [] };
  try {
    const citable = requireCitations ? citableOf(citations, inputs) : undefined;
    const { text, problems } = await summarize(llm, replies, { prompt, limit, citable });
    return {
      text: finished(`${SUMMARY}\n\n${contained(text)}`),
      problems: problems.map((problem) => `In the summary, ${problem}.`),
    };
  } catch (error) {
    if (!(error instanceof SkilldocsError)) throw error;
    const problem = `There is no summary, so the results are given in full. ${error.message}`;
    return { text: concat(), problems: [problem], error };
  }
}
