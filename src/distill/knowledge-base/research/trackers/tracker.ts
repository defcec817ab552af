import type { Task } from '../task.ts';

export const LABEL = 'research-induction';

export interface Filed {
  /** Where the task is: a path, or a name such as `jira:RES-7`. */
  at: string;
  title: string;
}

/** Where tasks go. */
export interface Destination {
  name: string;
  /** Seconds until a new task is sure to be among those `filed`. */
  lag?: number;
  /** The tasks that are there, open or closed, by the id of their source. */
  filed(): Promise<Map<string, Filed>>;
  file(task: Task): Promise<string>;
}

export interface Tracker extends Destination {
  /** An issue with its comments. */
  issue(number: string): Promise<{ title: string; text: string }>;
}
