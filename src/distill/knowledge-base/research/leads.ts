import { unique } from '../../../core/collections.ts';
import { pathFrom } from '../../../core/inputs/locate.ts';
import { escapeMarkdown } from '../../../core/markdown/write.ts';
import { nonEmptyStrings } from '../pages/editing.ts';
import { wordCount } from '../reading/sentences.ts';
import type { Run } from '../run.ts';
import { isUrl, webUrl } from '../sources/download.ts';
import { documentsAt } from '../sources/files.ts';
import { idOf, idOfUrl, type Source, sourceFromFile, sourceOf } from '../sources/source.ts';
import type { SourceType } from './grade.ts';
import { sourceIdIn } from './task.ts';
import { issueAt } from './trackers/locate.ts';

/** A source to induct: one in hand, or the address of one. */
export type Lead = {
  id: string;
  label: string;
  /** The stub or the issue that gave the address. Without one, the user did. */
  via?: Source | undefined;
  title?: string | undefined;
} & ({ source: Source; type?: SourceType | undefined } | { url: URL });

/** Below this many words, a text that points to a paper is a note about it. */
export const BRIEF_WORDS = 300;

const ARXIV = /^https?:\/\/(?:\w+\.)?arxiv\.org\/(?:abs|pdf|html)\/(.+?)(?:v\d+)?(?:\.pdf)?\/?$/;
const PAPER =
  /arxiv\.org\/|doi\.org\/|\/doi\/|\/abs\/|\/papers?\/|\.pdf($|\?)|openreview\.net|aclanthology\.org|ieeexplore\.ieee\.org|pubmed\.|usenix\.org\/conference/i;

/** For each target's file, URL or issue, a name and a way to find its leads. */
export async function findersOf(
  run: Run,
  targets: readonly string[],
  recursive: boolean,
): Promise<Map<string, () => Promise<Lead[]>>> {
  const { root } = run.repo;
  const finders = new Map<string, () => Promise<Lead[]>>();
  for (const target of targets) {
    const issue = issueAt(target, run);
    if (issue)
      finders.set(issue.name, async () => {
        const { title, text } = await issue.read();
        const bytes = Buffer.from(`# ${escapeMarkdown(title)}\n\n${text}\n`);
        const origin = { id: idOf(issue.name), label: issue.name };
        return leadsIn(await sourceOf(origin, 'issue.md', bytes), 'issue');
      });
    else if (isUrl(target)) {
      const lead = leadTo(webUrl(target));
      finders.set(lead.label, async () => [lead]);
    } else
      for (const file of await documentsAt(run, target, recursive))
        finders.set(pathFrom(root, file), () => leadsInFile(root, file));
  }
  return finders;
}

async function leadsInFile(root: string, file: string): Promise<Lead[]> {
  const source = await sourceFromFile(root, file);
  const isText = /^(markdown|text|json)$/.test(source.format);
  if (isText && sourceIdIn(source.document.text)) return [];
  const isStub = isText && wordCount(source.document.body) < BRIEF_WORDS;
  return leadsIn(source, isStub ? 'stub' : undefined);
}

function leadTo(url: URL): Lead {
  const arxiv = ARXIV.exec(url.origin + url.pathname)?.[1];
  return { id: arxiv ? idOf(`arxiv:${arxiv}`) : idOfUrl(url), label: url.href, url };
}

/** A stub or an issue stands for the sources that it names, and for itself if it names none. */
function leadsIn(source: Source, type: 'stub' | 'issue' | undefined): Lead[] {
  const addresses = type ? addressesIn(source) : [];
  if (addresses.length === 0) return [{ id: source.id, label: source.label, source, type }];
  const title = addresses.length === 1 ? source.title : undefined;
  return addresses.map((address) => ({ ...leadTo(webUrl(address)), via: source, title }));
}

function addressesIn({ document }: Source): string[] {
  const { url, pdf, source, doi } = document.frontMatter.data;
  const declared = [
    ...nonEmptyStrings(pdf),
    ...nonEmptyStrings(url),
    ...nonEmptyStrings(source),
    ...nonEmptyStrings(doi).map((each) => (isUrl(each) ? each : `https://doi.org/${each}`)),
  ];
  const isWeb = (text: string): boolean =>
    /^https?:\/\/[^/@]+(\/|$)/.test(text) && URL.canParse(text);
  if (declared.some(isWeb)) return declared.filter(isWeb).slice(0, 1);
  const written = document.body.split('\n').flatMap((line) => {
    const isLabelled = /^\W*(url|source|link|paper|pdf)\W*:/i.test(line);
    // Brackets belong to an address only in pairs, as in some DOIs.
    const found = line.match(/https?:\/\/(?:[^\s<>()[\]"`|]|\([^\s()]*\))+/g) ?? [];
    return found
      .map((each) => each.replace(/[.,;:!?*']+$/, ''))
      .filter((each) => isLabelled || PAPER.test(each));
  });
  return unique(written.filter(isWeb));
}
