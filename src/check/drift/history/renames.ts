import { groupBy, unique } from '../../../core/collections.ts';
import { isWithin, nameOf } from '../../../core/paths.ts';
import {
  changesIn,
  type FileChange,
  perCommit,
  withAllContent,
} from '../../../core/repo/commits.ts';
import type { Snapshot } from '../../../core/repo/snapshot.ts';
import type { History, Step } from './history.ts';

/** Old path, new path, and whether another new file is as likely to be its successor. */
type Rename = [from: string, to: string, ambiguous?: true];

/** A chain of renames costs one git process a link, however many paths follow it. */
const MAX_CHAIN = 8;
const CACHE_KEY = { name: 'renames', format: 2 };
const SIMILAR = ['-M', '-l3000', '--diff-filter=AR'];
const IDENTICAL = ['-M100%', '--diff-filter=AR'];
const SPARE_FILES = 4000;
/** Git compares this many pairs of files in the time that it reads one. */
const PAIRS_PER_FILE = 100;
const EMPTY_BLOB = 'e69de29bb2d1d6434b8b29ae775ad8c2e48c5391';

/** A name that a doc had until `step` renamed it. */
export interface FormerName {
  path: string;
  step: Step;
}

/** Follows files through renames. Git detects them in the commits that are asked about. */
export class Renames {
  readonly #history: History;
  readonly #known = new Map<Step, Rename[]>();
  readonly #asked = new Set<Step>();
  #spare = SPARE_FILES;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(history: History) {
    this.#history = history;
  }

  /** Where each missing file or folder is now, when its renames lead to exactly one place. */
  async successors(paths: readonly string[], snapshot: Snapshot): Promise<Map<string, string>> {
    const found = new Map<string, string>();
    let trails = unique(paths).map((origin) => ({ origin, path: origin }));
    for (let link = 0; link < MAX_CHAIN && trails.length > 0; link++) {
      await this.#load(trails.flatMap(({ path }) => this.#history.removals(path).slice(0, 1)));
      trails = trails.flatMap(({ origin, path }) => {
        const [step] = this.#history.removals(path);
        const next = step && this.#movedTo(path, step);
        if (next && snapshot.exists(next)) found.set(origin, next);
        return next && !found.has(origin) ? [{ origin, path: next }] : [];
      });
    }
    return found;
  }

  /** The names that each file had before, newest first. */
  async formerNames(paths: readonly string[]): Promise<Map<string, FormerName[]>> {
    const names = new Map(paths.map((path): [string, FormerName[]] => [path, []]));
    let trails = [...names.keys()].map((origin) => ({ origin, path: origin, age: -1 }));
    const arrival = ({ path, age }: { path: string; age: number }): Step | undefined =>
      this.#history.events(path).find(({ step, status }) => status === 'A' && step.age > age)?.step;
    for (let link = 0; link < MAX_CHAIN && trails.length > 0; link++) {
      await this.#load(trails.flatMap((trail) => arrival(trail) ?? []));
      trails = trails.flatMap((trail) => {
        const step = arrival(trail);
        const [path] = (step && this.#known.get(step)?.find(([, to]) => to === trail.path)) ?? [];
        if (!step || !path) return [];
        names.get(trail.origin)?.push({ path, step });
        return [{ origin: trail.origin, path, age: step.age }];
      });
    }
    return names;
  }

  #movedTo(path: string, step: Step): string | undefined {
    const moves = (this.#known.get(step) ?? []).filter(([from]) => isWithin(from, path));
    const own = moves.find(([from]) => from === path);
    if (own) return own[2] ? undefined : own[1];

    // A folder has moved when most of what it lost kept its place under one new folder.
    const destinations = moves.flatMap(([from, to]) => {
      const inside = from.slice(path.length);
      return to.endsWith(inside) ? [to.slice(0, -inside.length)] : [];
    });
    if (destinations.length === 0) return undefined;
    const lost = [...this.#history.paths()].filter(
      (each) => isWithin(each, path) && this.#history.removals(each).includes(step),
    );
    const [winner] = [...groupBy(destinations, (each) => each)].filter(
      ([, votes]) => votes.length > lost.length / 2,
    );
    return winner?.[0];
  }

  /** Rules ask at the same time, and share one cache file, so each turn serves all who wait. */
  #load(steps: readonly Step[]): Promise<unknown> {
    for (const step of steps) this.#asked.add(step);
    this.#queue = this.#queue.then(async () => {
      const { repo, pending } = this.#history;
      const wanted = [...this.#asked].filter((step) => !this.#known.has(step));
      this.#asked.clear();
      const ids = wanted.flatMap((step) => (this.#costOf(step) && step.commit?.commit) || []);
      const byCommit = await perCommit(repo, CACHE_KEY, ids, (missing) => this.#detect(missing));
      for (const step of wanted)
        this.#known.set(step, step.commit ? [] : [...(pending?.renames ?? [])]);
      for (const step of ids.length ? this.#history.steps : []) {
        const renames = step.commit && byCommit[step.commit.commit];
        if (renames) this.#known.set(step, renames);
      }
    });
    return this.#queue;
  }

  async #detect(commits: string[]): Promise<Map<string, Rename[]>> {
    const { git } = this.#history.repo;
    if (!git) return new Map();
    const ids = unique([...commits, ...this.#spareCommits()]);
    const changes = await changesIn(git, ids, SIMILAR).catch(async () => {
      const whole = new Set(await withAllContent(git, ids, ['--diff-filter=AD']));
      const lacking = ids.filter((id) => !whole.has(id));
      // Without the old content, git can still pair the files that moved unchanged.
      const identical = await changesIn(git, lacking, IDENTICAL);
      return [...identical, ...(await changesIn(git, [...whole], SIMILAR))];
    });
    return new Map([...changes].map(([id, files]) => [id, renamesAmong(files)]));
  }

  /** Starting git costs more than a small commit does, so the first question takes some along. */
  #spareCommits(): string[] {
    let spare = this.#spare;
    this.#spare = 0;
    return this.#history.steps.flatMap((step) => {
      const cost = this.#costOf(step);
      if (!step.commit || cost === 0 || cost > spare) return [];
      spare -= cost;
      return step.commit.commit;
    });
  }

  /** About the number of files that git must read. A commit that only adds or removes renames nothing. */
  #costOf({ added, removed }: Step): number {
    return added && removed ? added + removed + (added * removed) / PAIRS_PER_FILE : 0;
  }
}

function renamesAmong(changes: readonly FileChange[]): Rename[] {
  const added = changes.filter(({ status }) => status === 'A');
  const copies = new Set(added.map(({ path, after }) => `${after} ${nameOf(path)}`));
  return changes
    .filter(
      ({ status, path, target, after }) =>
        status === 'R' && (after !== EMPTY_BLOB || nameOf(path) === nameOf(target)),
    )
    .map(({ path, target, after }) =>
      copies.has(`${after} ${nameOf(target)}`) ? [path, target, true] : [path, target],
    );
}
