import { expect, test } from 'vitest';
import { commandsIn, shellLinesIn, withoutOutput } from '../../src/core/shell/commands.ts';
import { isPosixShell, isShellLanguage } from '../../src/core/shell/languages.ts';
import { shellWord } from '../../src/core/shell/quote.ts';
import { outlineOf, unquotedMatches, variablesIn } from '../../src/core/shell/syntax.ts';

test.each([
  ['a b && c || d; e | f & g', ['a,b', 'c', 'd', 'e', 'f', 'g']],
  ['$ a\n% b\n❯ c\n> $ d\n$\n$E f', ['a', 'b', 'c', 'd', '$E,f']],
  ['sudo A=1 B="x && y" time make C=2', ['make,C=2']],
  ['a "b; c" d\\ e $(f | g)', ['a,"b; c",d\\ e,$(f | g)']],
  ['a b#c "#d" # e && f\n# g', ['a,b#c,"#d"']],
  ['a \\\n  b \\\r\n  c\r\nd', ['a,b,c', 'd']],
  ['a >log 2>&1 &>all', ['a,>log,2>&1,&>all']],
  ['git clone <url> && make', ['git,clone,<url>', 'make']],
  ["It's done\nmake a (optional\nmake b", ["It's done", 'make,a,(optional', 'make,b']],
  ['', []],
])('the commands of %j', (code, expected) => {
  const commands = commandsIn(code);
  expect(commands.map((words) => words.map(({ text }) => text).join())).toEqual(expected);
  for (const { text, offset } of commands.flat()) expect(code.startsWith(text, offset)).toBe(true);
});

test('a line has its prompt, comment and place apart from its text', () => {
  expect(shellLinesIn('## First\n\n$ a \\\n  -b # why\nc')).toMatchObject([
    { line: 0, prompt: '', text: '', comment: 'First' },
    { line: 1, prompt: '', text: '', comment: undefined },
    { line: 2, prompt: '$', text: 'a -b', comment: 'why' },
    { line: 4, prompt: '', text: 'c', comment: undefined },
  ]);
});

test.each([
  ['$ a \\\n b\nout\n$ c', '$ a \\\n b\n   \n$ c'],
  ['yarn build\n$ tsc', 'yarn build\n$ tsc'],
])('%j without its output', (code, expected) => expect(withoutOutput(code)).toBe(expected));

test.each([
  ['a "b c" d', 'a _____ d'],
  ["a 'b' $(c)", 'a ___ ____'],
])('the outline of %s', (command, outline) => expect(outlineOf(command)).toBe(outline));

test('a pattern sees nothing that is quoted', () => {
  expect(unquotedMatches('a "b c"', /\S+/g)).toEqual([
    { text: 'a', offset: 0 },
    { text: '"b c"', offset: 2 },
  ]);
});

test.each([
  ['$A "$B" \'$C\' \\$D # $E', 'command', ['A', 'B']],
  ["it's $A $(b '$C')", 'text', ['A']],
] as const)('the variables of %s', (source, kind, names) =>
  expect(variablesIn(source, kind).map(({ name }) => name)).toEqual(names),
);

test.each([
  ['https://example.com/a,b', 'https://example.com/a,b'],
  ['a b', "'a b'"],
  ["it's", "'it'\\''s'"],
  ['', "''"],
])('%j as one word', (text, word) => expect(shellWord(text)).toBe(word));

test.each([
  ['Bash', true, true],
  ['sh-session', true, true],
  ['pwsh', true, false],
  ['python', false, false],
  [null, false, false],
])('the fence language %s', (language, isShell, isPosix) =>
  expect([isShellLanguage(language), isPosixShell(language)]).toEqual([isShell, isPosix]),
);
