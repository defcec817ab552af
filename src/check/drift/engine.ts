import { SkilldocsError } from '../../core/errors.ts';
import type { Finding, Outcome } from '../../core/findings/finding.ts';
import { foldersAbove, isMarkdown } from '../../core/paths.ts';
import { type Change, compareWith } from '../../core/repo/change.ts';
import { listCommits } from '../../core/repo/commits.ts';
import type { Repo } from '../../core/repo/repo.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';
import { introducedBy } from '../checker.ts';
import { affectedDocs } from './affected.ts';
import { CodeSearch } from './code-search.ts';
import type { DriftRule, Scan } from './context.ts';
import { Answers } from './history/answers.ts';
import { History } from './history/history.ts';
import { removedWords } from './history/removed-words.ts';
import { Renames } from './history/renames.ts';
import { FactsLibrary } from './references/library.ts';
import { roleOf } from './roles.ts';
import { DRIFT_RULES } from './rules/index.ts';
import { type Settings, settingsOf } from './settings.ts';

type Past = Pick<Scan, 'history' | 'renames' | 'removedWords'>;

/** Scans the states of one repo. What does not depend on the state is worked out once. */
export class Scanner {
  readonly #repo: Repo;
  readonly #settings: Settings;
  readonly #paths: ReadonlySet<string>;
  readonly #library: FactsLibrary;
  readonly #answers: Answers;
  readonly #code: CodeSearch;
  readonly #past: Promise<Past>;
  readonly #change: Change | undefined;

  /** With a change, only what it breaks is reported, and only its own steps are history. */
  static async open(repo: Repo, paths: readonly string[] = [], change?: Change): Promise<Scanner> {
    return new Scanner(repo, await settingsOf(repo), paths, change);
  }

  private constructor(
    repo: Repo,
    settings: Settings,
    paths: readonly string[],
    change: Change | undefined,
  ) {
    this.#repo = repo;
    this.#settings = settings;
    this.#paths = new Set(paths);
    this.#change = change;
    // Git works through history while the cache is read and the docs are parsed.
    this.#past = readPast(repo, change);
    this.#past.then(({ removedWords }) => removedWords).catch(() => {});
    // A run that reads few docs is quicker without the cache, which holds all of them.
    const cache = change || paths.length ? undefined : repo.cache;
    this.#library = new FactsLibrary(cache);
    this.#answers = new Answers(repo.git, cache);
    this.#code = new CodeSearch(cache);
  }

  async scan(snapshot: Snapshot): Promise<Outcome & { scan?: Scan }> {
    const docs = this.#docsIn(snapshot);
    const change = this.#change;
    if (!change) {
      const outcome = await this.#run(snapshot, docs, this.#past, DRIFT_RULES);
      for (const store of [this.#library, this.#answers, this.#code]) store.save();
      return { ...outcome, notices: [...limitsOf(this.#repo), ...outcome.notices] };
    }
    const words = (await (await this.#past).removedWords).keys();
    const affected = await affectedDocs(change, docs, words, this.#settings.isWatched);
    const rules = DRIFT_RULES.filter(({ gradual }) => !gradual);
    const oldNames = new Map([...change.renames].map(([from, to]) => [to, from]));
    const { scan: _, ...outcome }: Outcome & { scan?: Scan } = await introducedBy(
      { ...change, after: snapshot },
      (side, found) =>
        side === snapshot
          ? this.#run(side, affected, this.#past, rules)
          : this.#run(
              side,
              affected.map((path) => oldNames.get(path) ?? path),
              pastOf(History.of(this.#repo, [])),
              rules.filter(({ id }) => found.some(({ rule }) => rule === id)),
            ),
    );
    return outcome;
  }

  #docsIn(snapshot: Snapshot): string[] {
    const unknown = [...this.#paths].find(
      (path) => !snapshot.exists(path) && !snapshot.entry(path),
    );
    if (unknown !== undefined && !this.#change) {
      throw new SkilldocsError(
        `"${unknown}" does not exist, or git ignores it.`,
        'Name a doc or a folder in the repo.',
      );
    }
    const named = new Set([...this.#paths].map((path) => snapshot.realPath(path)));
    return snapshot.paths.filter(
      (path) =>
        isMarkdown(path) &&
        snapshot.isFile(path) &&
        (named.has(path) || (this.#covers(path) && this.#settings.isScanned(path))),
    );
  }

  #covers(path: string): boolean {
    return (
      this.#paths.size === 0 || [path, ...foldersAbove(path)].some((each) => this.#paths.has(each))
    );
  }

  async #run(
    snapshot: Snapshot,
    paths: readonly string[],
    past: Promise<Past>,
    rules: readonly DriftRule[],
  ): Promise<Outcome & { scan: Scan }> {
    const [repo, settings, library] = [this.#repo, this.#settings, this.#library];
    const facts = await library.load(snapshot, paths);
    const docs = [...facts].map(([path, facts]) => ({
      path,
      facts,
      role: roleOf(path, facts.dated, snapshot, settings),
    }));
    const [answers, code] = [this.#answers, this.#code];
    const scan: Scan = { repo, snapshot, settings, library, answers, code, docs, ...(await past) };
    const enabled = rules.filter(({ id }) => repo.config.rules?.[id] !== 'off');
    const found = await Promise.all(
      enabled.map(async ({ id, severity, check }) =>
        (await check(scan)).map((drift): Finding => ({ rule: id, severity, ...drift })),
      ),
    );
    return {
      scan,
      findings: found.flat().filter(({ file }) => facts.has(file) || this.#covers(file)),
      docs: [...facts.keys()],
      references: docs.reduce((sum, doc) => sum + doc.facts.references.length, 0),
      notices: paths.flatMap((path) => {
        const reason = snapshot.unreadable.get(path);
        return reason ? [`${path} was not checked: ${reason}.`] : [];
      }),
    };
  }
}

function readPast(repo: Repo, change: Change | undefined): Promise<Past> {
  const sinceBase = change ? change.base !== undefined : !repo.shallow;
  const commits = sinceBase ? listCommits(repo, change?.base) : [];
  const isPending = change !== undefined && change.base === repo.head;
  const pending = isPending
    ? change
    : repo.head
      ? compareWith(repo, repo.head, change?.staged ?? false)
      : undefined;
  const reading = Promise.resolve(commits).then((listed) => History.of(repo, listed, pending));
  return pastOf(Promise.all([reading, pending]).then(([history]) => history));
}

async function pastOf(reading: Promise<History>): Promise<Past> {
  const history = await reading;
  return { history, renames: new Renames(history), removedWords: removedWords(history) };
}

function limitsOf({ git, head, shallow }: Repo): string[] {
  const consequence = 'so nothing that needs history as proof is reported';
  if (!git) return [`This is not a git repository, or git is not installed, ${consequence}.`];
  if (!head) return [`This repository has no commits, ${consequence}.`];
  if (git.lacksContent && !shallow)
    return [
      'This is a partial clone, and nothing is fetched, so some drift cannot be proven. Clone without --filter.',
    ];
  return shallow
    ? [
        `This clone is shallow, ${consequence}. Run "git fetch --unshallow", or check out with fetch-depth: 0.`,
      ]
    : [];
}
