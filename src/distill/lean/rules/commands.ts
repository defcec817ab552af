import { codeSpan } from '../../../core/markdown/write.ts';
import { anyOf } from '../../../core/prose/patterns.ts';
import { splitSentences } from '../../../core/prose/sentences.ts';
import { maskCode } from '../../../core/prose/text.ts';
import { outlineOf } from '../../../core/shell/syntax.ts';
import { plainLine, spansIn } from '../inline.ts';
import { POINTS_ELSEWHERE } from './back-references.ts';
import type { Candidate } from './candidate.ts';
import type { Known } from './known.ts';
import type { Passage } from './passages.ts';
import { commandLines } from './shell.ts';

const MAX_COMMAND_CHARS = 200;
const MAX_PURPOSE_CHARS = 110;
const VARIABLES = /^(\w+=("[^"]*"|\S*) +)+/;
/** A program of the team's own that the usual command must be run through. */
const WRAPPER = /^(?!docker-compose)[a-z]+(-[a-z]+)+ /;
const TOOL =
  /^(npm|npx|pnpm|yarn|bunx?|deno|node|tsx|uvx?|pip3?|poetry|python3?|pytest|tox|nox|ruff|mypy|cargo|go|make|just|task|cmake|ctest|bazel|mvn|gradle|dotnet|mix|bundle|rake|rails|composer|php|docker|docker-compose|jest|vitest|playwright|turbo|nx|prisma|alembic|protoc|git ls-files|[\w.][\w./-]*\/[\w.-]+)( |$)/;
const CHORE =
  anyOf(`\\w*tests?\\w*, testing, specs?, e2e, \\w*lint\\w*, \\w*checks?, build\\w*, compile, (re)?generat\\w+, codegen,
  migrat\\w+, seed, format\\w*, fmt, audit, validat\\w+, snapshots?, fixtures?, compose, locally, local dev\\w*, dev`);
const STAND_IN =
  /\b(my|your|some|foo|demo|example|sample)(\b|_)|path\/to|<te?mp|\.\.\.|\b[A-Z]+_TO_|\/(tmp|Users|home|mnt)\/|~\//i;
/** Flags and forms that anyone would try, or that say nothing about this repo. */
const OBVIOUS_FLAG =
  /^(--?(h|help|v+|verbose|version|q|quiet|w|watch|d|detach|f|fix|write|check|coverage|ui|debug|headed|release|bins|doc|cov|cov-report|all-files|tags|target|filter|grep|t|k|inspect|stop|status|m|c|e|g|global|y|r|D|dry-run)|--)$/;
const INSTALL =
  /^(npm (i|install|ci)|(pnpm|yarn|bun) (i|install|add)|(uv |python3? -m )?pip3? install|(go|cargo) install|docker (run|pull|exec|logs))\b/;

/** Commands with a flag, a variable or an order that the repo's task files and CI do not show. */
export function commandsIn(passage: Passage, known: Known): Candidate[] {
  const uses = passage.kind === 'shell' ? inBlock(passage) : inProse(passage);
  const purposes = new Set<string>();
  return uses.flatMap(({ command, purpose, line }): Candidate[] => {
    const unusual = unusualnessOf(command, known);
    const words = `${command.replace(/ \S+\/\S+\.\w+/g, '').replace(/[-:/]/g, ' ')} ${purpose}`;
    // Variants of one command share their heading, and the first shows the form.
    if (unusual === 0 || !purpose || purposes.has(purpose) || !CHORE.test(words)) return [];
    purposes.add(purpose);
    const text = `${codeSpan(command)}: ${purpose}`;
    return [{ category: 'Commands', text, line, score: 3 + unusual }];
  });
}

function unusualnessOf(command: string, known: Known): number {
  const here = command.replace(/^cd \S+ && /, '');
  const bare = here.replace(VARIABLES, '').replace(WRAPPER, '');
  if (!TOOL.test(bare) || INSTALL.test(bare) || STAND_IN.test(command)) return 0;
  if (command.length > MAX_COMMAND_CHARS || known.hasCommand(here)) return 0;
  // A script that is named without its folder cannot be run from this line alone.
  const script = /^\w+ ([\w-]+\.\w+)( |$)/.exec(bare)?.[1];
  if (script && here === command && !known.hasFile(script)) return 0;
  const words = outlineOf(bare).split(/[\s=]+/);
  const flags = words.filter((word) => word.startsWith('-') && !OBVIOUS_FLAG.test(word));
  return Math.min(flags.length, 2) + 2 * Number(bare !== here) + Number(words.includes('&&'));
}

interface Use {
  command: string;
  purpose: string | undefined;
  line: number;
}

function inBlock({ text, lead, headings, line }: Passage): Use[] {
  const commands = commandLines(text);
  const opening = commands.length === 1 ? splitSentences(lead).at(-1) : undefined;
  const heading = headings.at(-1);
  // A comment of a word or two is a label within its section.
  const labelOf = (comment: string): string =>
    heading && comment && !CHORE.test(comment) && comment.split(' ').length < 3
      ? `${heading} (${comment})`
      : comment;
  return commands.map(({ command, comment, offset }) => ({
    command,
    purpose: purposeFrom([labelOf(plainLine(comment.replace(/:$/, ''))), opening, heading]),
    line: line + offset,
  }));
}

/** "Run the tests: `…`", "`…`: runs the tests" and "Run `…` to test". */
function inProse({ text, line }: Passage): Use[] {
  return splitSentences(text).flatMap((sentence) => {
    const [command, ...more] = spansIn(sentence);
    if (!command || more.length) return [];
    const [before = '', after = ''] = sentence.split(codeSpan(command));
    const purpose = /^(run |use |)$/i.test(before)
      ? after.replace(/^\W+(to )?/, '')
      : /^\W*$/.test(after)
        ? before
        : '';
    return [{ command, purpose: purposeFrom([purpose]), line }];
  });
}

function purposeFrom(choices: (string | undefined)[]): string | undefined {
  return choices
    .map((choice) =>
      (choice ?? '')
        .replace(
          /,? ?\b((you can )?(run|use|with|using|by running|via)( the following( commands?)?| this)?|like (so|this))?[:.]? ?$/i,
          '',
        )
        .replace(
          /^(\d+\\?\. |(then|next|finally|now|or|alternatively),? |you can (also )?|to )+/i,
          '',
        )
        .replace(/^[A-Z](?=[a-z]+\b(?! [A-Z][a-z]))/, (letter) => letter.toLowerCase()),
    )
    .find(
      (choice) =>
        choice.length > 3 &&
        choice.length <= MAX_PURPOSE_CHARS &&
        !POINTS_ELSEWHERE.test(choice) &&
        !/^(if|when) [^,]*$|\bexample\b/i.test(choice) &&
        !/^(\S+ ){0,4}(it|this|them|these)\b/i.test(maskCode(choice)),
    );
}
