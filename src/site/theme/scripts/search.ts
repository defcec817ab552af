import { byId } from './dom.ts';
import { type FilterCounts, type Found, pagefind } from './pagefind.ts';
import { resultItem } from './result.ts';
import { splitUnspacedText } from './unspaced-text.ts';

const RESULTS_AT_A_TIME = 20;
/** The commonest values among the current results; typing narrows them down to the rest. */
const MAX_OPTIONS = 200;
const TYPING_PAUSE_MS = 120;

const form = byId<HTMLFormElement>('SearchForm');
const input = byId<HTMLInputElement>('Search');
const list = byId('ResultList');
const more = byId('MoreResults');
const selects = [...form.querySelectorAll('select')];
let found: Found['results'] = [];
let latest = 0;
let timer: number | undefined;

async function search(): Promise<void> {
  clearTimeout(timer);
  const run = ++latest;
  const query = input.value.trim();
  const chosen = selects.filter(({ value }) => value).map(({ name, value }) => [name, value]);
  const parameters = new URLSearchParams([...(query ? [['q', query]] : []), ...chosen]).toString();
  history.replaceState(null, '', parameters ? `?${parameters}` : location.pathname);
  try {
    const index = await pagefind();
    const all = await index.filters();
    const terms = splitUnspacedText(query).trim() || null;
    const result = parameters
      ? await index.search(terms, { filters: Object.fromEntries(chosen) })
      : undefined;
    const items = await itemsOf(result?.results ?? [], 0);
    if (run !== latest) return;
    found = result?.results ?? [];
    offer(all, result?.filters ?? all);
    list.replaceChildren(...items);
    const count = found.length === 1 ? '1 result' : `${found.length.toLocaleString('en')} results`;
    show(parameters && (found.length ? count : 'No results. Try fewer words or filters.'));
  } catch {
    show('Search could not be loaded. Check your connection, and reload the page.');
  }
}

async function itemsOf(results: Found['results'], start: number): Promise<HTMLElement[]> {
  const hits = results.slice(start, start + RESULTS_AT_A_TIME).map((result) => result.data());
  return (await Promise.all(hits)).map((hit) => resultItem(hit, input.value));
}

/** With no status there is no search, and the page shows what there is to browse. */
function show(status: string): void {
  byId('ResultCount').textContent = status;
  byId('Results').hidden = !status;
  byId('Browse').hidden = Boolean(status);
  more.hidden = list.children.length >= found.length;
  form.querySelector('button')?.toggleAttribute('hidden', !status);
}

function offer(all: FilterCounts, amongResults: FilterCounts): void {
  for (const select of selects) {
    const { name, value } = select;
    // A filter in use offers its other values too, so that one can switch between them.
    const counts = Object.entries((value ? all : amongResults)[name] ?? {})
      .filter(([, count]) => count > 0)
      .sort(([a, x], [b, y]) => y - x || a.localeCompare(b))
      .slice(0, MAX_OPTIONS);
    select.options.length = 1;
    for (const [each, count] of counts)
      select.add(new Option(value ? each : `${each} (${count})`, each));
    choose(select, value);
  }
}

function choose(select: HTMLSelectElement, value: string): void {
  if (![...select.options].some((option) => option.value === value))
    select.add(new Option(value, value));
  select.value = value;
}

function moveFocus(event: KeyboardEvent): void {
  const stops = [input, ...list.querySelectorAll('a')];
  const index = stops.indexOf(event.target as HTMLInputElement);
  const step = { ArrowDown: 1, ArrowUp: -1, Escape: -index }[event.key];
  if (index < 0 || !step || event.isComposing) return;
  event.preventDefault();
  stops[index + step]?.focus();
}

input.addEventListener('input', () => {
  clearTimeout(timer);
  timer = window.setTimeout(search, TYPING_PAUSE_MS);
});
for (const select of selects) select.addEventListener('change', search);
// The filters need their values before they are opened.
for (const approach of ['focusin', 'pointerover']) {
  form.addEventListener(approach, () => latest || search(), { once: true });
}
form.addEventListener('reset', () => setTimeout(search));
form.addEventListener('submit', async (event) => {
  event.preventDefault();
  await search();
  list.querySelector('a')?.click();
});
more.addEventListener('click', async () => {
  const [run, items] = [latest, await itemsOf(found, list.children.length)];
  if (run !== latest) return;
  list.append(...items);
  more.hidden = list.children.length >= found.length;
  items[0]?.querySelector('a')?.focus();
});
document.addEventListener('keydown', moveFocus);

const asked = new URLSearchParams(location.search);
input.value = asked.get('q') ?? '';
for (const select of selects) choose(select, asked.get(select.name) ?? '');
if (location.hash === '#Search') input.focus();
if (location.search) void search();
