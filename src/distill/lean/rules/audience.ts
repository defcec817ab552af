import { globMatcher } from '../../../core/paths.ts';
import { anyOf } from '../../../core/prose/patterns.ts';
import type { Reading } from '../drift.ts';
import { scopeOfFile } from '../format.ts';
import type { Source } from '../sources.ts';
import type { Passage } from './passages.ts';
import { WARNING_HEADING } from './signals.ts';
import { publishedTest } from './users.ts';

/**
 * - `guide`: the first thing that someone who changes this repo is given to read.
 * - `contributors`: written for them too.
 * - `mixed`: about this repo, but mostly description, so only its strongest warnings count.
 * - `others`: the project's users, or nobody who is about to write code.
 */
export type Audience = 'guide' | 'contributors' | 'mixed' | 'others';

const FOR_CONTRIBUTORS = anyOf(`contribut\\w+, develop(ment|ing|ers?), dev, hacking, maintain\\w+,
  releasing, (building|build) from source, project layout, codebase`);
const CONTRIBUTORS_SECTION = anyOf(`contribut\\w+, develop(ment|ing), hacking, ^building$, ^build$,
  (running|run)( the)? tests, ^test(s|ing)$, maintainers?`);
/** In an application these speak of the repo. In a library they speak of the reader's project. */
const WORKING_IN_AN_APP = anyOf(`set ?up, getting started, onboarding, test(s|ing),
  gotchas, caveats, pitfalls, known issues, conventions, environment, local, notes`);
const NOT_ABOUT_TODAY =
  anyOf(`stor(y|ies), epics?, prds?, brainstorms?, ideation, roadmap, plan(ning)?,
  proposals?, research, specs?, requirements, reports?, audit, analysis, summary, meetings?, future`);
const NOT_INSTRUCTIONS =
  anyOf(`code of conduct, references, inventory, walkthroughs?, tutorials?, examples?,
  reviews?, glossary, presentations?, slides`);
const OFF_TOPIC = anyOf(`licen[sc]e, code of conduct, sponsors?, acknowledge?ments?, credits, team,
  governance, support, community, features, roadmap, ^changelog$, table of contents, references,
  resources, examples?, api( reference)?$, (reporting|filing|opening) (an? )?(bugs?|issues?), bug reports?,
  (on|off)boarding collaborators, review(s|ing)?, discuss\\w*, triag\\w+, vs ?code, visual studio code, intellij, editor, codespaces, debugger, profiling, benchmark\\w*, beliefs, philosophy`);
/** This many of the repo's own source files, named in one doc, show that it looks inside. */
const FILES_NAMED_BY_AN_INSIDER = 2;
/** In an application with so few docs, each one was written because the team needed it. */
const FEW_SOURCES = 20;

export type AudienceOf = (passage: Passage) => Audience;

/** Gives undefined for a doc that is all for others, which need not be parsed. */
export function audienceTest(reading: Reading): (source: Source) => AudienceOf | undefined {
  const { repo, snapshot, sources } = reading;
  const isIncluded = globMatcher(repo.config.lean?.include);
  const isPublished = publishedTest(sources);
  const hasUsers = isPublished('');
  const isSmall = sources.length <= FEW_SOURCES;

  const audienceOf = ({ path, document }: Source): Audience => {
    const words = path.replace(/\.md$/i, '').replace(/[/_.-]/g, ' ');
    const scope = scopeOfFile(path);
    if (isIncluded(path)) return 'guide';
    if (!path.startsWith('docs/')) {
      if (!/readme\.md$/i.test(path)) return 'guide';
      if (hasUsers || (scope && isPublished(scope))) return 'others';
      return scope && !isSmall ? 'mixed' : 'guide';
    }
    if (NOT_INSTRUCTIONS.test(words)) return 'others';
    // A dated write-up tells one story, and its sentences seldom hold outside it.
    if (FOR_CONTRIBUTORS.test(words))
      return /^(date|created):/m.test(document.head) ? 'mixed' : 'contributors';
    if (NOT_ABOUT_TODAY.test(words)) return 'others';
    // A remedy for a plain error is looked up when the error comes.
    if (!hasUsers && /troubleshooting|faq/i.test(words)) return 'mixed';
    if (!hasUsers) return isSmall || WORKING_IN_AN_APP.test(words) ? 'contributors' : 'mixed';
    const named = new Set(document.text.match(/[\w.-]+(\/[\w.-]+)+\.(?!md|json|ya?ml)\w+/g));
    const files = [...named].filter((each) => snapshot.isFile(each) && !/^examples?\//.test(each));
    return files.length >= FILES_NAMED_BY_AN_INSIDER ? 'mixed' : 'others';
  };

  return (source) => {
    const audience = audienceOf(source);
    const isReadme = /readme\.md$/i.test(source.path) && !source.path.startsWith('docs/');
    if (audience === 'others' && !isReadme) return undefined;
    return ({ headings }) => {
      if (headings.slice(1).some((title) => OFF_TOPIC.test(title))) return 'others';
      if (!isReadme) return audience;
      const isUnder = (pattern: RegExp): boolean =>
        headings.slice(headings.length > 1 ? 1 : 0).some((title) => pattern.test(title));
      if (isUnder(CONTRIBUTORS_SECTION)) return 'guide';
      return audience === 'others' && isUnder(WARNING_HEADING) ? 'mixed' : audience;
    };
  };
}
