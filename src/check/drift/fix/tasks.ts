import { groupBy } from '../../../core/collections.ts';
import type { Finding } from '../../../core/findings/finding.ts';

/** Something that the docs promise and the code lacks. */
export interface Task {
  task: string;
  /** Where the docs promise it, as `file:line`. */
  promisedIn: string[];
}

const WANTED: Record<string, (reference: string) => string> = {
  'broken-link': (target) => `Provide ${target}`,
  'stale-path': (path) => `Bring back ${path}`,
  'missing-path': (path) => `Create ${path}`,
  'stale-script': (name) => `Add the script or target "${name}"`,
  'stale-env': (name) => `Read the environment variable ${name}`,
  'stale-symbol': (name) => `Provide ${name}`,
  'port-mismatch': (port) => `Serve on port ${port}`,
  'count-mismatch': (count) => `Bring the catalogue to ${count}`,
  'changelog-version': (version) => `Tag version ${version}`,
};

/** Takes the docs as the truth. Findings that only a doc can mend, such as anchors, give no task. */
export function tasksFor(findings: readonly Finding[]): Task[] {
  const taskOf = ({ rule, reference = '', message }: Finding): string | undefined =>
    WANTED[rule]?.(reference).concat(`: ${message}`);
  return [...groupBy(findings, taskOf)].flatMap(([task, group]) =>
    task ? [{ task, promisedIn: group.map(({ file, line }) => `${file}:${line}`) }] : [],
  );
}
