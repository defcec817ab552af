import { maskCode } from '../../../core/prose/text.ts';
import * as signal from './signals.ts';

const MIN_WORDS = 5;

/**
 * How strongly the wording marks a trap, or 0 if it does not. Most of a doc's "must" and "make sure"
 * are steps of a procedure, so an instruction counts only with some sign that people get it wrong.
 */
export function scoreOf(text: string, isFlagged: boolean): number {
  const prose = maskCode(text);
  const has = (pattern: RegExp): boolean => pattern.test(prose);
  if (prose.split(' ').length < MIN_WORDS || !has(signal.VERB)) return 0;
  const directs = has(signal.DIRECTIVE);
  const isQuiet = has(signal.QUIET_FAILURE);
  const fails = has(signal.FAILURE);
  const isBeyondCode =
    has(signal.CONTRACT) ||
    (has(signal.DUTY) && !has(signal.UP_TO_THE_READER)) ||
    isOldPattern(prose) ||
    (directs && has(signal.FOR_AGENTS));
  const isRoutine = has(signal.BEFORE_COMMITTING) && !/generat|--\w|\*/.test(text);
  const isIdle = signal.ETIQUETTE.test(text) || isRoutine || has(signal.UP_TO_THE_READER);
  if (isIdle && !isQuiet && !isBeyondCode) return 0;

  const forbids = has(signal.PROHIBITION);
  const contrasts = has(signal.CONTRAST);
  const isNamed = isConcrete(text);
  const isMarked = directs
    ? forbids || contrasts || fails || isFlagged || has(signal.ORDER)
    : fails && isFlagged;
  if (!isMarked && !isQuiet && !isBeyondCode) return 0;
  const weights: [boolean, number][] = [
    [isBeyondCode, 4],
    [isQuiet, 3],
    [directs || isFlagged, 2],
    [directs && fails && isNamed, 2],
    [directs && isFlagged, /\bmust not\b/i.test(prose) ? 2 : 1],
    [forbids || contrasts, 1],
    [fails || has(signal.REASON), 1],
    [signal.REPO_WORK.test(text) || (forbids && !isNamed), 1],
    [isNamed, 1],
  ];
  return weights.reduce((sum, [holds, weight]) => sum + (holds ? weight : 0), 0);
}

/** It names code, a file or a port. */
export function isConcrete(text: string): boolean {
  return /`|\s\/\w|\w\/\w+[/.]\w|\w\.[a-z]{2,4}\b(?!\.)|\bports? \d|[A-Z]_[A-Z]/.test(text);
}

export function hasConsequence(prose: string): boolean {
  return signal.QUIET_FAILURE.test(prose) || signal.FAILURE.test(prose);
}

/** What was removed is not there to be copied. */
export function isOldPattern(prose: string): boolean {
  const isOld = signal.OLD_PATTERN.test(prose) && !/\b(was|were|been|and) removed\b/.test(prose);
  if (signal.FOR_NEW_CODE.test(prose)) return isOld || /\buses?\b.*\bnew\b.*\buse\b/i.test(prose);
  return isOld && signal.REPLACEMENT.test(prose);
}
