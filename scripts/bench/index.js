// Times skilldocs beside its peers on a copy of a repo. The peers are installed in a scratch folder.
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { skillRepo, skillsOf, starlightSite, write } from './corpus.js';
import { measure, run } from './measure.js';

const SITE_SIZE = 2000;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '5' }, scale: { type: 'boolean' } },
});
if (positionals.length !== 1) {
  process.stderr.write('Usage: npm run bench -- <repo> [--runs 5] [--scale]\n');
  process.exit(2);
}
const source = resolve(process.env.INIT_CWD ?? '.', positionals[0]);
const runs = Number(values.runs);
const node = process.env.npm_node_execpath ?? process.execPath;
const scratch = mkdtempSync(join(tmpdir(), 'skilldocs-bench-'));
const peers = join(scratch, 'peers');
const skilldocs = (cwd, ...args) => ({
  cwd,
  command: [node, resolve('bin/skilldocs.js'), ...args],
  mayFind: true,
});
const cold = (job, ...leftovers) => ({
  ...job,
  before() {
    for (const path of ['.skilldocs/cache', ...leftovers])
      rmSync(join(job.cwd, path), { recursive: true, force: true });
  },
});

function report(work, ours, peer, theirs) {
  const cost = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
  process.stdout.write(
    `| ${work} | ${cost(ours)} | ${peer}: ${cost(theirs)} | ${(ours.seconds / theirs.seconds).toFixed(2)} |\n`,
  );
}

function benchChecks() {
  const cwd = join(scratch, 'repo');
  run(scratch, 'git', 'clone', '-q', '--shared', source, cwd);
  run(peers, 'npm', 'install', 'rumdl');
  const rumdl = {
    cwd,
    mayFind: true,
    command: [
      join(peers, 'node_modules/.bin/rumdl'),
      'check',
      '--no-config',
      '--no-cache',
      '-e',
      'MD051,MD057',
    ],
  };
  const [peer, first, warm] = measure(
    [rumdl, cold(skilldocs(cwd, 'scan')), skilldocs(cwd, 'scan')],
    runs,
  );
  report('`scan`, no cache', first, 'rumdl', peer);
  report('`scan`, warm cache', warm, 'rumdl', peer);

  for (const [kind, glob] of [
    ['code', '*.ts'],
    ['doc', 'README.md'],
  ]) {
    const [file] = run(cwd, 'git', 'ls-files', '-z', glob).split('\0');
    if (!file) continue;
    appendFileSync(join(cwd, file), '\n');
    run(cwd, 'git', 'add', file);
    const [idle, staged] = measure(
      [{ cwd, command: [node, '-e', '0'] }, skilldocs(cwd, 'check', '--staged')],
      runs * 3,
    );
    report(`\`check --staged\`, one ${kind} file`, staged, '`node -e 0`', idle);
    run(cwd, 'git', 'reset', '-q', '--hard');
  }
}

function benchBuilds(skills) {
  const [small, large] = [join(scratch, 'small'), join(scratch, 'large')];
  skillRepo(small, skills, 1);
  starlightSite(peers, skills);
  run(peers, 'npm', 'install', 'astro@7', '@astrojs/starlight');
  // Astro's CLI needs the newer Node that the checkout installs.
  const starlight = {
    cwd: peers,
    command: [resolve('node_modules/.bin/node'), 'node_modules/astro/bin/astro.mjs', 'build'],
  };
  const jobsIn = (cwd) => [cold(skilldocs(cwd, 'build'), 'dist'), cold(skilldocs(cwd, 'scan'))];
  const [peer, built, scanned] = measure(
    [cold(starlight, 'dist', '.astro', 'node_modules/.astro'), ...jobsIn(small)],
    runs,
  );
  report(`\`build\`, ${skills.length} skills`, built, 'Starlight', peer);
  if (!values.scale) return;
  skillRepo(large, skills, 10);
  const [builtLarge, scannedLarge] = measure(jobsIn(large), 1);
  report('`build`, ten times as many', builtLarge, 'one tenth', built);
  report('`scan`, ten times as many', scannedLarge, 'one tenth', scanned);
}

try {
  write(peers, 'package.json', '{ "private": true, "type": "module" }');
  process.stdout.write(
    `${cpus().length} cores (${cpus()[0].model}), Node ${run('.', node, '-v').trim()}, median of ${runs}\n\n`,
  );
  process.stdout.write('| Work | skilldocs | Beside | Ratio |\n| --- | --- | --- | --- |\n');
  const skills = skillsOf(source, SITE_SIZE);
  if (skills.length === SITE_SIZE) benchBuilds(skills);
  else benchChecks();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
