import { codeBlock, codeSpan, escapeMarkdown, table } from '../../../core/markdown/write.ts';
import { shellWord } from '../../../core/shell/quote.ts';
import type { BatchOptions, BatchResult } from './batch-types.ts';
import { formatCost } from './estimate.ts';
import type { Plan } from './run.ts';

/** Starts the report and the aggregate, and so tells them from a user's files of those names. */
export const MARKER = '<!-- skilldocs batch, format 1 -->';

export function reportOf(options: BatchOptions, plan: Plan, result: BatchResult): string {
  const { results, usage, aggregate, out, problems } = result;
  const count = (status: string): number => results.filter((each) => each.status === status).length;
  const neighbors =
    options.neighborsOf === undefined ? [] : [`neighbours of ${codeSpan(options.neighborsOf)}`];
  const facts: [string, string | number][] = [
    ['Status', result.status],
    ['Files', [...(options.files ?? []).map(codeSpan), ...neighbors].join(', ')],
    ['Model', codeSpan(plan.estimate.model)],
    ['Aggregate strategy', options.aggregate ?? 'concat'],
    ['Duration', `${result.seconds} s`],
    ['Files matched', results.length + plan.skipped.length],
    ['Processed', count('done') + count('unverified')],
    ['Failed', count('failed')],
    ['Not reached', count('pending')],
    ['Skipped', plan.skipped.length],
    ['Requests', usage.requests],
    ['Replies from the cache', usage.cached],
    ['Tokens in', usage.inputTokens],
    ['Tokens out', usage.outputTokens],
    ['Tokens that the cache saved', plan.estimate.savedTokens],
    ['Cost', formatCost(usage.cost)],
  ];
  const about = (file: string, text: string): string =>
    `${codeSpan(file)}: ${escapeMarkdown(text)}`;
  const withStatus = (status: string): string[] =>
    results
      .filter((each) => each.status === status)
      .flatMap(({ file, problems }) => problems.map((problem) => about(file, problem)));
  const isUnfinished = count('failed') + count('pending') > 0 || problems.length > 0;
  const sections: Record<string, (string | false | undefined)[]> = {
    'Failed Files': withStatus('failed'),
    'Unverified Citations': withStatus('unverified'),
    'Skipped Files': plan.skipped.map(({ file, reason }) => about(file, reason)),
    'Other Problems': problems.map(escapeMarkdown),
    'Output Location': [
      `Results: ${codeSpan(`${out}/`)}`,
      aggregate && `Aggregate: ${codeSpan(aggregate)}`,
    ],
    'Next Steps': [
      isUnfinished && 'Run the same command again: only what is missing is asked for.',
      count('unverified') > 0 && 'Check the unverified claims, or ask again with `--no-cache`.',
      options.requireCitations &&
        aggregate &&
        `To see which citations have gone stale: ${codeSpan(`skilldocs scan ${shellWord(aggregate)}`)}`,
    ],
  };
  const blocks = Object.entries(sections).flatMap(([title, lines]) => {
    const items = lines.filter(Boolean).map((line) => `- ${line}`);
    return items.length > 0 ? [`## ${title}`, items.join('\n')] : [];
  });
  const rows = facts.map(([name, value]) => [name, String(value)]);
  const head = [MARKER, '# Batch Completion Report', codeBlock(options.prompt, 'text')];
  return `${[...head, table(['Statistic', 'Value'], rows), ...blocks].join('\n\n')}\n`;
}
