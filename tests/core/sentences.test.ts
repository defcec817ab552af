import { expect, test } from 'vitest';
import { firstSentence, sentenceEnds, splitSentences } from '../../src/core/prose/sentences.ts';

// "¦" stands where a sentence ends.
const TEXTS = [
  'It works.¦ Does it?¦ It does!¦ Good.',
  'It wraps.¦\nSo does this.',
  'Ask Dr. Smith first.¦ She knows.',
  'Use a runner, e.g. Vitest, i.e. Not Jest.¦ Then run it.',
  'Compare npm vs. Yarn, cf. Table 2.',
  'Lamport et al. (1998) show it in Fig. 3 on p. 12.¦ It holds.',
  'It is No. 5 in Vol. 2.',
  'Is it safe?¦ No.¦ Use a lock.',
  'It takes 5 ms.¦ Then it stops.',
  'J. R. Smith wrote it.',
  'It is written in C.¦ The rest is Go.',
  'The U.S. Army uses it.',
  'It reads JSON, YAML, etc. and writes TOML.',
  'It reads JSON, YAML, etc.¦ It writes TOML.',
  'Install v1.2.3 of Node.js from example.com.¦ Then restart.',
  'Run `echo Done. Next` once.¦ `make` does the rest.',
  'Install the tools.¦ npm does the rest.',
  'Call it.¦ useState holds the value.',
  'Edit the config.¦ .env is ignored.',
  'Wait 5 min. or more.',
  'It waits... and waits.',
  'It asks "Ready?" and waits.',
  'It prints "Done."¦ Then it exits.',
  '(It is optional.)¦ Skip it.',
  '**Never edit it.**¦ It is generated.',
  '1. Install it.¦ Run it.',
  'It needs Node 20.¦ Older ones fail.',
  'Er ist fertig.¦ Übrigens läuft er.',
  '先安装。¦再运行！¦好吗？',
  '他说：“好。”¦然后走了。',
];

test.each(TEXTS)('splits %j', (marked) => {
  expect(splitSentences(marked.replaceAll('¦', ''))).toEqual(
    marked.split('¦').map((sentence) => sentence.trim()),
  );
});

test.each([
  ['', 0, ''],
  [' No full stop ', 0, 'No full stop'],
  ['Code reviewer. Finds bugs. Fixes them.', 0, 'Code reviewer.'],
  ['Code reviewer. Finds bugs. Fixes them.', 20, 'Code reviewer. Finds bugs.'],
])('the first sentence of %j, past %i characters', (text, least, expected) => {
  expect(firstSentence(text, least)).toBe(expected);
});

test.each(['.', '. ', 'a', ' ', 'Dr. ', '." '])('does not crawl over a long run of %j', (piece) => {
  const start = performance.now();
  sentenceEnds(`${piece.repeat(100_000)}. End`);
  expect(performance.now() - start).toBeLessThan(3000);
});
