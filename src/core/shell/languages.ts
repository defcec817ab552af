const POSIX = new Set(
  'sh bash zsh shell console terminal sh-session shell-session shellsession'.split(' '),
);
const OTHERS = new Set('fish powershell pwsh ps1 bat cmd'.split(' '));

/** Whether a fence with this language holds commands, for any shell. */
export function isShellLanguage(language: string | null | undefined): boolean {
  return isPosixShell(language) || OTHERS.has(language?.toLowerCase() ?? '');
}

/** Whether it holds commands that bash would run. */
export function isPosixShell(language: string | null | undefined): boolean {
  return POSIX.has(language?.toLowerCase() ?? '');
}
