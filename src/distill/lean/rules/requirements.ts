import { anyOf, oneOf } from '../../../core/prose/patterns.ts';
import { splitSentences } from '../../../core/prose/sentences.ts';
import { maskCode } from '../../../core/prose/text.ts';
import type { Category } from '../format.ts';
import { requirementsIn } from '../versions.ts';
import type { Candidate } from './candidate.ts';
import type { Known } from './known.ts';
import type { Passage } from './passages.ts';
import { hasConsequence } from './score.ts';
import { sentenceGroupsIn } from './sentence-groups.ts';
import { UP_TO_THE_READER } from './signals.ts';

const MAX_ENTRY_CHARS = 160;
const PREREQUISITES = anyOf(`pre-?requisites?, ^(system )?requirements$, system dependencies,
  before you (start|begin), ^you('ll| will)? need( the following( \\w+)?)?( installed)?:`);
const NEEDS = anyOf(`requires?, required, needs?, needed, must (be|have), at least, minimum,
  depends on, ^use, ^install`);
const MUST_BE_SET = anyOf(`must (be )?(set|export(ed)?), required, requires?, needs?,
  ^(set|export) .+ (before|or)`);
const MUST_RUN = anyOf(`(must|needs? to|has to|should) be (running|started|up),
  (requires?|needs?) an? (running|local) \\w+, (ensure|make sure) .+ (is|are) running`);
/** The answer to an error message is found when that message comes. */
const REMEDY = /^[^.:]+: (ensure|make sure)|\bdocker( desktop| daemon)? (is )?running/i;
const SETTING = /^\S+ `_+` is required\b/;
/** Each finds the name of the tool. */
const TOOL_NEEDED = [
  /(?:^|\. )(?:to|for) [^.]*\btests?\b[^.]*\bneed to install (\S+)/i,
  /(\S+)(?: v?\d\S*)? (?:must|needs to|has to) be (?:installed|on (?:the|your) \S*PATH)/i,
  /\b(?:needs?|requires?|must have) (?:to have )?(\S+)(?: v?\d\S*)? (?:to be )?installed/i,
  /\b(?:ensure|make sure) (?:that )?(?:you have )?(\S+) (?:is )?installed/i,
  /^(\S+)(?: v?\d\S*)? (?:is )?(?:required|needed)(?: for| to| by|,)/i,
];
const TOOL_LISTED = /^(?:install )?(\S+)(?: [-—(]? ?(?:for|to|used|>=|v?\d)|: \w)/i;
const THE_PROJECT = oneOf(
  `you('ll| will)?( also)?, we, development, (this|the) (project|repo\\w*|app|service)`,
);
const VARIABLE = /\b[A-Z][A-Z\d]*(?:_[A-Z\d]+)+\b/g;
/** What a glance at the repo shows that it needs, and words that name no tool. */
const EVIDENT =
  oneOf(`git, node(\\.?js)?, npm, pnpm, yarn, bun, python3?, pip, uv, poetry, go, rust,
  cargo, ruby, bundler, java, jdk, php, make, docker, typescript, dependencies, packages, tools,
  an?, the, have, access, basic, familiarity, this, it, they, these, both, which, also, you`);

/** The sentences that say which version of a tool the repo needs. */
export function versionClaims(passage: Passage): string[] {
  return splitSentences(passage.text).filter(
    (sentence) =>
      requirementsIn(sentence).length > 0 &&
      (isPrerequisite(passage) || NEEDS.test(sentence)) &&
      !UP_TO_THE_READER.test(sentence),
  );
}

/** "The docs builder needs Node 22" does not contradict "Requires Node 20". */
export function isAboutWholeProject(claim: string, { headings: [title = ''] }: Passage): boolean {
  const subject =
    /^(.*?)\b(requires?|needs?|must have|depends on)\b/i.exec(claim)?.[1]?.trim() ?? '';
  const isGeneral =
    THE_PROJECT.test(subject) || title.toLowerCase().includes(subject.toLowerCase());
  return (
    isGeneral &&
    !/\b(only|to (build|publish|deploy|generate)|for the (docs|website))\b/i.test(claim)
  );
}

/** Versions, variables, services and system tools that the repo's own config does not declare. */
export function requirementsOf(passage: Passage, known: Known): Candidate[] {
  const isEntry = isPrerequisite(passage);
  const claims = versionClaims(passage);
  return (isEntry ? [passage.text] : sentenceGroupsIn(passage)).flatMap(
    (statement): Candidate[] => {
      const prose = maskCode(statement);
      if (UP_TO_THE_READER.test(prose)) return [];
      const hasReason = hasConsequence(prose) || /\b(because|uses)\b/.test(prose);
      const isVersion = claims.some((claim) => statement.includes(claim));
      const category = isVersion
        ? versionCategory(statement, hasReason, known)
        : categoryOf(statement, isEntry, known);
      const isBare = isEntry && !NEEDS.test(prose) && !MUST_RUN.test(prose);
      const text = isBare ? `Requires ${statement}` : statement;
      return category ? [{ category, text, line: passage.line, score: hasReason ? 7 : 5 }] : [];
    },
  );
}

function versionCategory(text: string, hasReason: boolean, known: Known): Category | undefined {
  const isNews = requirementsIn(text).some(({ tool }) => !known.pinsVersionOf(tool));
  return isNews || hasReason || MUST_RUN.test(text) ? 'Environment' : undefined;
}

function categoryOf(text: string, isEntry: boolean, known: Known): Category | undefined {
  const prose = maskCode(text);
  const variables = text.match(VARIABLE) ?? [];
  const mustBeSet =
    /\benv(ironment)?\b|\b(set|export(ed)?)\b/i.test(prose) && MUST_BE_SET.test(prose);
  if (variables.length && (isEntry || mustBeSet)) {
    return variables.every(known.hasVariable) ? undefined : 'Environment';
  }
  if (
    MUST_RUN.test(prose) ||
    SETTING.test(prose) ||
    (isEntry && /(?<!(for|when) )\brunning\b/i.test(prose))
  ) {
    return REMEDY.test(prose) ? undefined : 'Environment';
  }
  const tool = [...TOOL_NEEDED, ...(isEntry ? [TOOL_LISTED] : [])]
    .map((pattern) => pattern.exec(text)?.[1]?.replace(/^\W+|\W+$/g, ''))
    .find(Boolean);
  return tool && !EVIDENT.test(tool) && !known.hasPackage(tool) ? 'Dependencies' : undefined;
}

function isPrerequisite({ text, headings, lead, inList }: Passage): boolean {
  const isListed = [headings.at(-1) ?? '', /[.!]$/.test(lead) ? '' : lead].some((each) =>
    PREREQUISITES.test(each),
  );
  return inList && isListed && text.length < MAX_ENTRY_CHARS && /^[\p{L}`].*[^:]$/u.test(text);
}
