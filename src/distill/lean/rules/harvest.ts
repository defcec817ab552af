import { isMarkdown } from '../../../core/paths.ts';
import type { Reading } from '../drift.ts';
import type { Statement } from '../format.ts';
import type { Harvest } from '../harvest-types.ts';
import type { Source } from '../sources.ts';
import { type AudienceOf, audienceTest } from './audience.ts';
import type { Candidate } from './candidate.ts';
import { commandsIn } from './commands.ts';
import { factsOfConfig } from './config-files.ts';
import { type Known, knownIn } from './known.ts';
import { passagesOf } from './passages.ts';
import { isAboutWholeProject, requirementsOf, versionClaims } from './requirements.ts';
import { warningsIn } from './warnings.ts';

/** Longer than this it is pasted data, and not something that a person wrote to be read. */
const MAX_PASSAGE_CHARS = 4000;

/** Picks items by who a passage speaks to and how it is worded, and keeps the source's own words. */
export async function harvestByRules(reading: Reading): Promise<Harvest> {
  const known = await knownIn(reading.snapshot);
  const audienceIn = audienceTest(reading);
  const found = reading.sources.map((source) => ({
    file: source.path,
    ...(isMarkdown(source.path)
      ? readDoc(source, audienceIn(source), known)
      : { candidates: factsOfConfig(source, known), claims: [] }),
  }));
  return {
    items: found
      .flatMap(({ file, candidates }) => candidates.map((each) => ({ ...each, file })))
      .sort(bestFirst)
      .map(({ score: _, ...item }) => item),
    claims: found.flatMap(({ claims }) => claims),
  };
}

function readDoc(
  { path: file, document }: Source,
  audienceOf: AudienceOf | undefined,
  known: Known,
): { candidates: Candidate[]; claims: Statement[] } {
  if (!audienceOf) return { candidates: [], claims: [] };
  const [candidates, asides, claims]: [Candidate[], Candidate[], Statement[]] = [[], [], []];
  for (const passage of passagesOf(document)) {
    const audience = audienceOf(passage);
    if (audience === 'others' || passage.text.length > MAX_PASSAGE_CHARS) continue;
    const isProse = passage.kind === 'prose';
    if (audience === 'mixed') {
      if (isProse) asides.push(...warningsIn(passage, audience));
      continue;
    }
    if (isProse) {
      candidates.push(...requirementsOf(passage, known), ...warningsIn(passage, audience));
      const general = versionClaims(passage).filter((claim) => isAboutWholeProject(claim, passage));
      claims.push(...general.map((text) => ({ text, file, line: passage.line })));
    }
    candidates.push(...commandsIn(passage, known));
  }
  // A doc on one subject makes its point several times over.
  return { candidates: [...candidates, ...asides.sort(bestFirst).slice(0, 1)], claims };
}

function bestFirst(a: Candidate, b: Candidate): number {
  return b.score - a.score;
}
