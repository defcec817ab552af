import { anyOf, startsWithAnyOf } from '../../../core/prose/patterns.ts';
import { ORDER_VERBS } from '../../../core/prose/word-lists.ts';

// What the wording of a sentence says about its worth. These see prose with its code masked.

const AT_START = '(?<=^|[.,;:—–-] ?|,\\s(?:and|but) |so )';
/** What is done to code. "Do not expect" and "don't be shy" are said to a person. */
const ACT = `(\\w+ly )?(${`edit modify change touch bump upgrade add introduce delete remove rename move place put
  import export use call run rerun write create copy extend mock commit share hard-?code depend rely`
  .split(/\s+/)
  .join('|')})`;

/** It rules out what someone would otherwise do, so someone once did it. */
export const PROHIBITION = anyOf(`${AT_START}(never|do not|don't|avoid) ${ACT},
  (must|should) (not|never) (be (used|edited|modified|committed|imported)|${ACT}), (we|you) (cannot|can't) use`);

/** It sets the right way against the way that one would guess. */
export const CONTRAST = anyOf(`prefer .+ over, use .+ (instead of|rather than),
  (use|belongs? in|must) [^.;]+[,(] ?not, should .+ even (if|though|when)`);

const INSTRUCTION =
  anyOf(`must, ${AT_START}(always|avoid|never|do not|don't), make sure, be sure to,
  remember to, needs? to be, (?<!if |when )(you|you'll|will) need to, ha(s|ve) to, shouldn't,
  use .+ instead, only (use|run|edit|after),
  (run|restart|rebuild|regenerate|re-?run|update) .+ (before|after|first|whenever)`);

/** It tells the reader what to do, or not to do. */
export const DIRECTIVE = new RegExp(
  [INSTRUCTION, PROHIBITION, CONTRAST].map(({ source }) => source).join('|'),
  'i',
);

/** An order of steps that nothing enforces. */
export const ORDER =
  anyOf(`(run|restart|rebuild|regenerate|re-?run) .+ (before|after|first|whenever),
  (after|whenever) .+ (restart|rebuild|regenerate|re-?run), must (be )?(restart|rebuil|regenerat|re-?run)\\w*,
  in (this|that) order, sequentially`);

/** A choice, or something that need not be done. */
export const UP_TO_THE_READER =
  anyOf(`optional(ly)?, recommended, no longer, no need, you (can|may|might)(?! need),
  (\\w+n't|not) (\\w+ )?(need|have to|required|needed), if you (want|prefer|use|like), or similar`);

/** A failure that gives no clear error, which an agent cannot correct by itself. */
export const QUIET_FAILURE =
  anyOf(`silent(ly)?, corrupts?, corruption, flak(y|e|es), deadlocks?, hangs?,
  race conditions?, (will be|is|are|gets?) (overwritten|lost|wiped|clobbered), data loss, rounding,
  without (any |an? )?(warning|error), (get|gets|go|goes|fall|falls) out of sync, wipes, destroys, clobbers,
  (does not|do not|will not|is not|are not|doesn't|don't|won't|isn't|aren't) ((\\S+ ){0,4}automatically|picked up|pick up|propagate),
  (locally|in CI),? but, but (not|fails?) (locally|in CI), intermittent\\w*, (even )?an unrelated`);

export const FAILURE =
  anyOf(`(will|would|can|may|could|might|to) (fail|break|crash), breaks, crashes, fails,
  causes, (will|can|may) cause, causing, (?<=^|[.,;] )otherwise, (do not|don't) (work|exist),
  (does not|will not|doesn't|won't) (work|exist|run|be included),
  (will be|are|is) (closed|rejected|ignored), rejects, throws, CI (gates|enforces)`);

export const REASON = anyOf('because, since, so that, (?<=,\\s)(so|but), or else, due to');

/** Things that an agent does in a repo. A rule about none of them is about the product. */
export const REPO_WORK =
  anyOf(`(py)?tests?, CI, builds?, rebuild, lint(er|ing)?, formatter, migrations?,
  (re)?generated?, commit(s|ted|ting)?, lock ?files?, snapshots?, fixtures?, hot reload, restart, by hand,
  manually, edit(s|ed|ing)?, bump, deploy(ed|ment)?, in this (repo\\w*|project)`);

/** What this service owes to other systems, which no search of this repo can show. */
export const CONTRACT =
  anyOf(`(is|are) (called|consumed|triggered|read|polled) by [^.]*(service|job|team|cron),
  service consumes, (deployed|started) (before|after) the, downstream (services?|consumers?), must be idempotent`);

/** What every change owes besides its code. */
export const DUTY =
  /\b(changes?|PRs?|pull requests?|commits?)\b[^.]*\b(requires?|needs?|must \w+) (an? )?(changelog entry|changeset|news fragment|sign-?off)/i;

/** A rule for the very reader of this file. */
export const FOR_AGENTS =
  /\b(AI|LLM)[- ](assist|generated|contribut|tool)|\buse of (AI|LLMs)\b|\b(opened|written|reviewed) by a human|\bnot accept pull requests\b|\b(coding|sandboxed) agents? (should|must|note)/i;

export const OLD_PATTERN =
  anyOf(`deprecated, legacy, (old|older|previous) (pattern|style|way|approach|code),
  being (phased out|migrated|replaced), backwards? compatibility only, (?<=^|[.,;:] )(do not|don't) (copy|extend)`);
export const FOR_NEW_CODE = anyOf(`new (\\S+ )?\\S+ (must|should), (for|in) (all )?new \\w+`);
export const REPLACEMENT = anyOf(
  `(do not|don't) (copy|extend|add|use|create), use .+ instead, use only`,
);

export const WARNING_HEADING =
  anyOf(`caveats?, gotchas?, pitfalls?, known (issues|problems), warnings?,
  important, critical, golden rule, footguns?, quirks?, troubleshooting`);

/** Between people, or what any project expects. */
export const ETIQUETTE =
  anyOf(`code of conduct, CLA, licen[sc]e\\w*, be (respectful|kind|patient), approv(e|als?),
  reviewers?, maintainers?, (open|fil|creat)(e|ing)? (an|a new) issue, thanks?, welcome to,
  feel free, discord, slack, mailing list, 2FA, force.?push\\w*, (commit|push)( directly)? to \\S*(main|master)\\S*,
  (never|not|don't) (commit|log|echo|share|hard-?code|store) .*(secrets?|tokens?|credentials|passwords?|keys?|\\.env),
  PEP ?8, style guide, (code|coding) style, best practices?, (tests|checks|CI)( \\w+)? (pass(es|ing)?|run successfully),
  pass(es)? all tests, must (pass|be green), (add|write|include|without) tests, commit messages?, your contribution,
  (PR|pull request|issue) templates?, (build|workflow|check) will fail, go through (a )?pull requests?, default (credentials|passwords?)`);

/** "Run the linter before committing": any agent does, and CI says so if it did not. */
export const BEFORE_COMMITTING =
  /\b(run|running)\b.+\bbefore (you )?(commit|push|submit|merg|creat|open|send|PRs?\b)/i;

export const IMPERATIVE = startsWithAnyOf(ORDER_VERBS);

/** A list of nouns has none of these. */
export const VERB =
  anyOf(`is, are, be, was, has, have, do, does, will, can, cannot, may, must, should, never, always,
  \\w+n't, avoid, prefer, use, run, make, \\w{3,}s (the|a|an|in|on|when|if|to|from|with|for|\`_*\`), fails, breaks, causes, silently, needs?, requires?`);
