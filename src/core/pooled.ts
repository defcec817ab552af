import { setImmediate } from 'node:timers/promises';
import { unique } from './collections.ts';

/** These take long enough to answer that it is better to start at once. */
const TOO_MANY_TO_WAIT = 500;

/**
 * Lets callers that ask at about the same time share one call of `ask`. Each gets the answer to all
 * of their questions together.
 */
export function pooled<Question, Answer>(
  ask: (questions: Question[]) => Promise<Answer>,
): (questions: readonly Question[]) => Promise<Answer> {
  let waiting: { questions: (readonly Question[])[]; answer: Promise<Answer> } | undefined;
  return (questions) => {
    if (questions.length === 0 || questions.length > TOO_MANY_TO_WAIT) return ask([...questions]);
    waiting ??= {
      questions: [],
      answer: setImmediate().then(() => {
        const all = unique(waiting?.questions.flat() ?? []);
        waiting = undefined;
        return ask(all);
      }),
    };
    waiting.questions.push(questions);
    return waiting.answer;
  };
}
