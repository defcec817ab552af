import { TASK_VERBS } from '../../core/prose/word-lists.ts';
import { withoutNumber } from './ingest/headings.ts';

// What the words of a heading or a sentence say about it. English and Chinese.

const NOT_A_VERB =
  /^(about|after|all|and|are|as|at|before|breaking|by|can|does|during|existing|following|for|from|how|if|in|inside|is|meaning|missing|not|of|on|pricing|remaining|\w*thing|string|to|warning|what|when|where|who|why|with|without)$/;
const HAN_ACTION =
  /如何|怎样|步骤|流程|操作|安装|配置|部署|使用|创建|备份|恢复|升级|制备|配制|测定|评估|处理|识别|检查/;
const TASK_NOUN =
  /\b(installation|migration|set-?up|tutorial|quick ?start|walkthrough|procedure|checklist)\b/i;
/** Headings that mean nothing away from their document. */
const GENERIC =
  /^(introduction|overview|summary|background|scope|purpose|about|welcome|conclusions?|solution|hands-on|notes?|examples?|usage|basics?|simple|advanced|general|details|misc\w*|other|application|considerations|recommendations|tips|(key |new )?features|prerequisites|requirements|before you .*|next steps|(non-)?breaking changes|(what|why|who|should|can|is|are|do|does) .*|概述|简介|引言|前言|背景|总结|小结|示例)\W*$/i;
const COLLECTION =
  /^(common |routine )?(utilities|tools|tasks|procedures|protocols|operations|recipes|how-?tos?|(user )?guides?|docs|documentation|faq|techniques|maintenance)$/i;

export const CONSTRAINT =
  /\b(must|shall|should|never|always|do not|don['’]t|make sure|be sure|ensure|avoid)\b|必须|不得|禁止|严禁|不要|应当|务必|切勿/gi;

/** "Rotate the key" is a command, "Rotating the key" an activity. */
export function moodOf(text: string): 'command' | 'activity' | undefined {
  const [first = '', second = '', third] = withoutNumber(text)
    .toLowerCase()
    .replace(/^how (to|do i|can i) /, 'do the ')
    .split(/[\s,:]+/);
  if (HAN_ACTION.test(text)) return 'command';
  if (NOT_A_VERB.test(first) || /^(of|is|are|notes?|history|guide)$/.test(second)) return undefined;
  // In "Loading order of plugins" it is the order that is meant.
  if (/^[a-z]{2,}ing$/.test(first)) return third === 'of' ? undefined : 'activity';
  return TASK_VERBS.has(first) || (/^[a-z]+$/.test(first) && /^(the|an?|your)$/.test(second))
    ? 'command'
    : undefined;
}

export function namesATask(title: string): boolean {
  return !isGeneric(title) && (moodOf(title) !== undefined || TASK_NOUN.test(title));
}

export function isGeneric(title: string): boolean {
  return GENERIC.test(withoutNumber(title));
}

/** About the document or its subject's past and future, which no task needs. */
export function isNarrative(title: string): boolean {
  return /^(about|welcome|conclusions?|next steps|future|roadmap|version|slides|let['’]?s)\b|\b(history|our story)$|历史|总结/i.test(
    withoutNumber(title),
  );
}

/** Something to look things up in, whose entries are of no use apart. */
export function isReference(title: string): boolean {
  return /\b(reference|options|glossary)$|参考$/i.test(title);
}

export function isIntroduction(title: string): boolean {
  return /^(introduction|overview|summary|description|scope|purpose|概述|简介|引言)$/i.test(
    withoutNumber(title),
  );
}

export function isCollection(title: string): boolean {
  return (
    COLLECTION.test(withoutNumber(title)) ||
    /\b(manual|handbook|cookbook|runbooks?)$|手册$/i.test(title)
  );
}

export function isStep(title: string): boolean {
  return /^((step|phase|stage) \d|第.{1,3}步|步骤\s*[\d一二三四五六七八九])/i.test(title);
}
