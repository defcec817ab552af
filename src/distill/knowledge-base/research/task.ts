import { escapeMarkdown } from '../../../core/markdown/write.ts';
import { today } from '../pages/summary-page.ts';

export type Priority = 'high' | 'medium' | 'low';

/** What a person is asked to do about one source. All of it is plain text. */
export interface Task {
  /** The source's id, by which a later run knows that the task is there. */
  id: string;
  title: string;
  facts: [name: string, value: string][];
  summary: string;
  claims: string[];
  related: string[];
  isPending: boolean;
  /** The stub or the issue that led to the source. */
  via: string | undefined;
}

export interface Dialect {
  heading(title: string): string;
  item(text: string): string;
  checkbox(text: string): string;
  bold(text: string): string;
  escape(text: string): string;
}

const MARKDOWN: Dialect = {
  heading: (title) => `## ${title}`,
  item: (text) => `- ${text}`,
  checkbox: (text) => `- [ ] ${text}`,
  bold: (text) => `**${text}**`,
  escape: escapeMarkdown,
};
const CHECKLIST = [
  'Read the full source',
  'Check the note against it, and add your own insights',
  'Confirm the GRADE and the tags',
  'Review the related sources, and settle any contradiction',
];

export function taskBody(task: Task, dialect: Dialect): string {
  const list = (items: string[]): string =>
    items.map((each) => dialect.item(dialect.escape(each))).join('\n');
  const steps = task.isPending ? ['Acquire the full text, and induct it', ...CHECKLIST] : CHECKLIST;
  const sections = {
    'Reference Induction': task.facts
      .map(([name, value]) => dialect.item(`${dialect.bold(name)}: ${dialect.escape(value)}`))
      .join('\n'),
    Summary: dialect.escape(task.summary),
    'Key Claims / Findings': list(task.claims),
    'Relevance to Corpus': list(task.related),
    'Induction Checklist': steps.map(dialect.checkbox).join('\n'),
    Origin: list([`Surfaced by: ${task.via ?? 'manual'}`, `Induction date: ${today()}`]),
  };
  return Object.entries(sections)
    .flatMap(([title, text]) => (text ? [dialect.heading(title), text] : []))
    .join('\n\n');
}

export function markdownTask(task: Task): string {
  return `${taskBody(task, MARKDOWN)}\n\n<!-- induction:1 ${task.id} -->\n`;
}

export function sourceIdIn(markdown: string): string | undefined {
  return /^<!-- induction:\d+ (\w+) -->/m.exec(markdown)?.[1];
}
