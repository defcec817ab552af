import pLimit from 'p-limit';
import { groupBy } from '../../core/collections.ts';
import { sha256 } from '../../core/digest.ts';
import { DamagedSource, UnreadableSource } from '../../core/documents/source.ts';
import { messageOf } from '../../core/errors.ts';
import type { Llm } from '../../core/llm/client.ts';
import { type EngineOptions, llmIfAsked } from '../../core/llm/engine.ts';
import { stopsTheRun } from '../../core/llm/failure.ts';
import type { Repo } from '../../core/repo/repo.ts';
import { familyNamed, familyOf } from './family.ts';
import { ingest } from './ingest/ingest.ts';
import { classifyOutline } from './llm/outline.ts';
import { writeByModel } from './llm/write.ts';
import { keepWhole } from './rules/whole.ts';
import { writeByRules } from './rules/write.ts';
import type { Source } from './sources.ts';
import { loadTaxonomy, nodeOf, type Taxonomy } from './taxonomy.ts';
import type { Draft, SourceRecord } from './types.ts';

/** Raise it to have every library extract its sources again, which under `llm` is paid for. */
const RULES_FORMAT = 1;
/** Raise it when the same source gives other drafts. A library keeps its own until the source changes. */
const CACHE_FORMAT = 2;

export interface DraftOptions extends EngineOptions {
  domainType?: string | undefined;
  /** A taxonomy file, from the root. */
  skillTaxonomy?: string | undefined;
  familyName?: string | undefined;
  maxSectionChars?: number | undefined;
  onProgress?: ((text: string) => void) | undefined;
}

export interface Settings {
  llm: Llm | undefined;
  taxonomy: Taxonomy;
  family: string | undefined;
  maxChars: number;
  /** Stands for everything but the source that its drafts depend on. */
  recipe: string;
}

export interface Outcome {
  path: string;
  hash: string;
  state: 'extracted' | 'unchanged' | 'skipped' | 'failed';
  drafts: Draft[];
  reason?: string;
  warnings: string[];
}

export async function settingsOf(repo: Repo, options: DraftOptions): Promise<Settings> {
  const config = repo.config.extract ?? {};
  // A flag for the domain outranks the config's own file, as any flag does the config.
  const file = options.skillTaxonomy ?? (options.domainType ? undefined : config.skillTaxonomy);
  const taxonomy = loadTaxonomy(repo.root, options.domainType ?? config.domainType, file);
  const named = (options.familyName ?? config.familyName)?.trim();
  const family = named ? familyNamed(taxonomy, named) : undefined;
  const maxChars = options.maxSectionChars ?? config.maxSectionChars ?? 10_000;
  const llm = await llmIfAsked(repo, options);
  const recipe = sha256(
    JSON.stringify([RULES_FORMAT, llm?.model, taxonomy, family, maxChars]),
  ).slice(0, 16);
  return { llm, taxonomy, family, maxChars, recipe };
}

/** In the order of `sources`. Each document is cached as it is done, which is how a killed run resumes. */
export async function draftAll(
  { cache }: Repo,
  sources: readonly Source[],
  known: readonly SourceRecord[],
  settings: Settings,
  { workers = 4, onProgress }: DraftOptions,
): Promise<Outcome[]> {
  const records = new Map(known.map((record) => [record.path, record]));
  let done = 0;
  const draftOne = async (source: Source): Promise<Outcome> => {
    const { path } = source;
    const hash = sha256(sha256(source.bytes) + JSON.stringify([source.bundled, source.project]));
    const record = records.get(path);
    if (record?.hash === hash && record.recipe === settings.recipe)
      return { path, hash, state: 'unchanged', drafts: record.drafts, warnings: [] };
    const key = { name: `extract/${sha256(path + hash + settings.recipe)}`, format: CACHE_FORMAT };
    try {
      const cached = cache.read<Pick<Outcome, 'drafts' | 'warnings'>>(key);
      const made = cached ?? (await draftsOf(source, settings));
      if (!cached) cache.write(key, made);
      const drafts = withKnownIds(made.drafts, record?.drafts ?? []);
      return { path, hash, state: 'extracted', drafts, warnings: made.warnings };
    } catch (error) {
      if (stopsTheRun(error)) throw error;
      const isSkipped =
        error instanceof UnreadableSource &&
        !(error instanceof DamagedSource) &&
        !record?.drafts.length;
      const state = isSkipped ? 'skipped' : 'failed';
      return { path, hash, state, drafts: [], reason: messageOf(error), warnings: [] };
    }
  };
  return pLimit(workers).map(sources, async (source) => {
    onProgress?.(`Extracting ${done}/${sources.length}: ${source.path}`);
    return draftOne(source).finally(() => done++);
  });
}

/** Names and a person's decisions hang on a draft's id, so a section keeps its id when its name changes. */
function withKnownIds(drafts: Draft[], known: readonly Draft[]): Draft[] {
  const unmatched = (ours: readonly Draft[], theirs: readonly Draft[]): Map<unknown, Draft[]> => {
    const ids = new Set(theirs.map(({ id }) => id));
    return groupBy(
      ours.filter(({ id, engine }) => engine === 'rules' && !ids.has(id)),
      ({ evidence }) => evidence[0]?.section,
    );
  };
  const gone = unmatched(known, drafts);
  const ids = new Map(
    [...unmatched(drafts, known)].flatMap(([section, [draft, rival]]) => {
      const [old, other] = gone.get(section) ?? [];
      return section && draft && old && !rival && !other ? [[draft.id, old.id]] : [];
    }),
  );
  return drafts.map((draft) => ({
    ...draft,
    id: ids.get(draft.id) ?? draft.id,
    ...(draft.parent && { parent: ids.get(draft.parent) ?? draft.parent }),
  }));
}

async function draftsOf(
  source: Source,
  settings: Settings,
): Promise<Pick<Outcome, 'drafts' | 'warnings'>> {
  const { llm, taxonomy, maxChars } = settings;
  const ingested = await ingest(source);
  const warnings: string[] = [];
  const written = ingested.isSkill
    ? [keepWhole(ingested)]
    : llm
      ? await writeByModel(llm, await classifyOutline(llm, ingested), settings, (text) =>
          warnings.push(`${source.path}: ${text}.`),
        )
      : writeByRules(ingested, maxChars);
  if (written.length === 0) return { drafts: [], warnings };
  const family = settings.family ?? (await familyOf(taxonomy, ingested, llm));
  const drafts = written.map((skill, index): Draft => {
    const namesakes = written.slice(0, index).filter(({ name }) => name === skill.name).length;
    return {
      ...skill,
      id: `${source.path}#${skill.name}${namesakes ? `#${namesakes + 1}` : ''}`,
      parent: skill.parent && `${source.path}#${skill.parent}`,
      source: source.path,
      engine: llm && !ingested.isSkill ? 'llm' : 'rules',
      place: { domain: taxonomy.display_name, family, ...nodeOf(taxonomy, skill) },
      fidelity: ingested.fidelity,
    };
  });
  // As they will be when read back, so that a stored draft and a new one compare equal.
  return { drafts: JSON.parse(JSON.stringify(drafts)), warnings };
}
