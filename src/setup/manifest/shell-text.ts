export { shellWord } from '../../core/shell/quote.ts';
export { needsShell, replaceReferences, variablesIn } from '../../core/shell/syntax.ts';
