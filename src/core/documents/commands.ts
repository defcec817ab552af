const PROGRAMS =
  `apt apt-get awk bash brew bun bundle cargo cat cd chmod chown cmake composer conda cp curl dnf docker
  dotnet echo export find gcc gem git go gradle grep helm java jq kubectl ln ls make mkdir mv mvn mysql nano node npm npx
  openssl php pip pip3 pnpm psql python python3 rm rsync ruby scp sed sh source ssh sudo systemctl tar terraform touch unzip
  uv vi vim wget yarn yum`.split(/\s+/);

/** For text that has lost its formatting: whether a line is one to type into a shell. */
export function isCommand(line: string): boolean {
  const text = line.trim();
  if (/^(\$ |\.{1,2}\/\S|\. \/)/.test(text)) return true;
  if (
    /[a-z][.,:?]$/.test(text) ||
    /\b(the|is|are|that|which|you) /.test(text.split(/["'#]/)[0] ?? '')
  )
    return false;
  const [program = '', ...rest] = text.split(/\s+/);
  if (PROGRAMS.includes(program)) return rest.length > 0;
  return (
    /^\/?[a-z][\w./-]*$/.test(program) && rest.slice(0, 3).some((word) => /^--?[a-z]/i.test(word))
  );
}
