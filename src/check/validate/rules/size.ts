import { plural } from '../../../core/wording.ts';
import { PROFILES } from '../inspection.ts';
import type { Problem, Rule } from '../rule.ts';

const MAX_LINES = 500;
const MAX_TOKENS = 5000;
const MAX_FILES = 1000;
const MAX_MEBIBYTES = 50;

export const longSkill: Rule = {
  id: 'long-skill',
  severity: 'warning',
  why: "A skill's body is over the 500 lines or 5,000 tokens that the specification advises. All of it enters the context on each use, and crowds out the task.",
  profiles: PROFILES,
  async check({ subjects }) {
    const problems: Problem[] = [];
    for (const { kind, document } of subjects) {
      if (kind !== 'skill') continue;
      const { body, bodyStart } = document;
      const lines = document.lineCount - document.positionAt(bodyStart).line + 1;
      // No token is shorter than a byte, and most skills are small enough to settle it that way.
      const tokens =
        Buffer.byteLength(body) > MAX_TOKENS
          ? (await import('tokenx')).estimateTokenCount(body)
          : 0;
      if (lines <= MAX_LINES && tokens <= MAX_TOKENS) continue;
      const size =
        tokens > MAX_TOKENS
          ? `about ${plural(Math.ceil(tokens / 100) * 100, 'token')}`
          : plural(lines, 'line');
      problems.push({
        file: document,
        offset: bodyStart,
        message: `The body has ${size}.`,
        hint: `Keep it under ${MAX_LINES} lines and ${plural(MAX_TOKENS, 'token')}: move details into files under references/, which load on demand.`,
      });
    }
    return problems;
  },
};

export const oversizedSkill: Rule = {
  id: 'oversized-skill',
  severity: 'warning',
  why: 'A skill has over 1,000 files or 50 MiB. It works in place, but installers refuse its archive.',
  async check({ subjects, snapshot, bundleOf, contents }) {
    const { sizes } = await contents();
    return subjects
      .filter(({ kind }) => kind === 'skill')
      .flatMap((skill) => {
        const files = [skill.path, ...bundleOf(skill)];
        const sizeOf = (path: string): number => sizes.get(snapshot.followed(path)) ?? 0;
        const mebibytes = files.reduce((sum, path) => sum + sizeOf(path), 0) / 1024 ** 2;
        if (files.length <= MAX_FILES && mebibytes <= MAX_MEBIBYTES) return [];
        return {
          file: skill.document,
          message: `The skill has ${plural(files.length, 'file')} and ${Math.ceil(mebibytes)} MiB, so installers refuse it.`,
          hint: `Keep it within ${plural(MAX_FILES, 'file')} and ${MAX_MEBIBYTES} MiB, and have it download large data when needed.`,
        };
      });
  },
};
