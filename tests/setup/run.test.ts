import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { distrosIn } from '../../src/setup/run/machine.ts';
import { mask, maskingStream } from '../../src/setup/run/mask.ts';
import { planSetup } from '../../src/setup/run/plan.ts';
import { installer, manifest, pathWith, person, run, sandbox } from './support.ts';

const has = (project, path) => existsSync(join(project.root, path));
const does = (id, command, more = '') =>
  `{id: ${id}, type: verify, commands: [${JSON.stringify(command)}]${more && `, ${more}`}}`;
const TOUCH = does('touch', 'touch ran');

describe('before any step', () => {
  test('nothing runs from an invalid manifest, though the config hides the finding', async () => {
    const project = installer(
      `params: [{name: A, default: $(touch ran)}]\nsteps: [${TOUCH}, {id: b, type: script, script: no.sh}]`,
      { 'skilldocs.config.json': '{"ignore": ["**"]}' },
    );
    await expect(run(project)).rejects.toThrow('has 1 error, so nothing was run');
    expect(has(project, 'ran')).toBe(false);
  });

  test('a chain loop through a symlink is refused', async () => {
    const project = installer(
      `steps: [${TOUCH}, {id: b, type: chain, manifest: self/setup.manifest.yaml}]`,
    );
    await expect(run(project.shell('ln -s . self'))).rejects.toMatchObject({
      hint: expect.stringContaining('This chain is a loop'),
    });
    expect(has(project, 'ran')).toBe(false);
  });

  test('a dry run starts nothing', async () => {
    const project = installer(
      `
params:
  - {name: A, default: $(touch default)}
  - {name: B, default: "\`touch ticks\`"}
  - {name: API_TOKEN, required: true}
  - {name: URL, default: "x/$API_TOKEN"}
prerequisites: [{detect: touch detect, when: touch if}]
os_config: [{id: c, description: d, check: touch check, apply: touch apply}]
steps:
  - {id: a, type: script, script: a.sh, when: touch when, verify: touch verify, depends_on: [b]}
  - {id: b, type: os-config, config_id: c}`,
      { 'a.sh': 'touch script' },
    );
    const plan = await planSetup({ root: project.root, env: { API_TOKEN: 'hunter2' } });
    expect(readdirSync(project.root).sort()).toEqual(['a.sh', 'setup.manifest.yaml']);
    expect(plan.steps.map(({ id }) => id)).toEqual(['b', 'a']);
    expect(plan.params.map(({ value }) => value)).toEqual([
      '$(touch default)',
      '`touch ticks`',
      '[secret]',
      'x/[secret]',
    ]);
  });

  test('another platform needs a yes', async () => {
    const project = installer(`platform: {os: [linux], distros: [fedora]}\nsteps: [${TOUCH}]`);
    const where = { platform: 'linux', distro: 'arch' };
    expect((await run(project, where)).status).toBe('stopped');
    expect(has(project, 'ran')).toBe(false);
    expect((await run(project, { ...where, prompts: person(true) })).status).toBe('complete');
    expect((await run(project, { platform: 'wsl2', distro: 'fedora' })).status).toBe('complete');
    expect(distrosIn('VERSION_ID="9"\nID="rocky"\nID_LIKE="rhel fedora"\n')).toEqual([
      'rocky',
      'rhel',
      'fedora',
    ]);
  });

  test('every prerequisite is checked, by its real version', async () => {
    const project = installer(`
prerequisites:
  - {detect: command -v tool, version_min: 2.30, install_hint: Upgrade it}
  - {name: new, detect: echo v2.100.1, version_min: "2.30"}
  - {name: space, detect: echo 19, version_min: "20"}
  - {name: extra, detect: "false", required: false}
  - {name: unneeded, detect: "false", when: "false"}
steps: [${TOUCH}]`);
    const env = sandbox({ PATH: pathWith({ tool: 'echo tool version 2.9.5' }) });
    const { reason, log } = await run(project, { env });
    expect(reason).toBe('Prerequisites are not met: tool, space.');
    expect(log).toContain('found 2.9.5, but 2.30 or more is needed\n    Upgrade it');
    expect(has(project, 'ran')).toBe(false);
  });
});

describe('params', () => {
  test('come from the file, the environment, a person or a default', async () => {
    const project = installer(
      `
params:
  - {name: PROTOCOL, choices: [http, https], default: "$(test \\"$DOMAIN\\" = localhost && echo http || echo https)"}
  - {name: DOMAIN, default: localhost}
  - {name: RELEASE, required: true}
  - {name: DIR, type: path, default: ~/app}
  - {name: DATA, type: path, default: "\${DIR}/data"}
  - {name: TLS, type: bool}
  - {name: EMAIL, default: a@example.com, interactive_required: true}
steps: [${does('a', 'echo $PROTOCOL $RELEASE $DATA $TLS $EMAIL >out')}]`,
      { 'values.yaml': 'RELEASE: 1.10\nTLS: yes\n', 'typo.yaml': '\nRELEAS: 1\n' },
    );
    const env = sandbox({ DOMAIN: 'example.com', RELEASE: '0' });
    const paramsFile = join(project.root, 'values.yaml');
    await run(project, { env, paramsFile, prompts: person('b@example.com') });
    expect(project.read('out')).toBe(`https 1.10 ${env.HOME}/app/data true b@example.com\n`);

    await expect(run(project)).rejects.toThrow('to ask for RELEASE, EMAIL');
    await expect(run(project, { paramsFile: join(project.root, 'typo.yaml') })).rejects.toThrow(
      'typo.yaml:2: there is no param "RELEAS"',
    );
    await expect(run(project, { env: { ...env, EMAIL: 'x', PROTOCOL: 'ftp' } })).rejects.toThrow(
      'PROTOCOL cannot be "ftp"',
    );
  });

  test('stay data, whatever is in them', async () => {
    const project = installer(`
params: [{name: DIR, type: path}, {name: TEXT}, {name: COPY, default: $(echo "$TEXT")}]
steps:
  - ${does('a', 'mkdir ${DIR} && test -d ${DIR}/. && printf %s "$COPY" >${DIR}/out', 'when: TEXT')}
  - ${does('b', 'false', 'when: "${TEXT} == x"')}`);
    const [DIR, TEXT] = [join(project.root, 'a b; touch ran *'), `touch ran; $(touch ran) "' $&`];
    expect((await run(project, { env: sandbox({ DIR, TEXT }) })).steps).toEqual([
      'a done',
      'b skipped',
    ]);
    expect(project.read('a b; touch ran */out')).toBe(TEXT);
    expect(has(project, 'ran')).toBe(false);
  });

  test('that are secret are never shown, and go only to scripts that take them', async () => {
    const project = installer(
      `
params: [{name: DB_PASSWORD}, {name: PIN, secret: true}, {name: DB_URL}]
steps:
  - {id: a, type: script, script: a.sh, params: [PIN]}
  - ${does('b', 'echo $DB_PASSWORD $DB_URL >&2; false')}`,
      { 'a.sh': 'echo "$PIN/$DB_PASSWORD" | tee out' },
    );
    const env = sandbox({
      DB_PASSWORD: 'hunter2',
      PIN: 'pin-4711',
      DB_URL: 'pg://me:opensesame@db',
    });
    const result = await run(project, { env });
    expect(project.read('out')).toBe('pin-4711/\n');
    expect(result.log).toContain('[secret] pg://me:[secret]@db');
    expect(JSON.stringify(result)).not.toMatch(/hunter2|pin-4711|opensesame/);
  });

  test('masking does not depend on where output is cut', () => {
    const text = fc.string({ unit: fc.constantFrom('a', 'b', '\n') });
    fc.assert(
      fc.property(fc.array(text), (pieces) => {
        const secrets = ['aab', 'aa', 'b\na'];
        const stream = maskingStream(secrets);
        const shown = pieces.map(stream.write).join('') + stream.end();
        expect(shown).toBe(mask(pieces.join(''), secrets));
        expect(shown).not.toMatch(/aa|b\na/);
      }),
    );
  });
});

describe('steps', () => {
  test.each([
    ['test -d .', true],
    ['$(echo a b) = Linux', false],
    ['"$(echo a b)" = "a b"', true],
    ['IDE == vim && ${FAST}', false],
    ['IDE != none || FAST', true],
    ['! $FAST', true],
    ['$EMPTY = x', false],
    ['$CI', false],
    ['"${HOME}" && ! $CI', true],
    ['SETUP_OS != amiga', true],
    ["echo 'IDE == x && y' | grep -q 'x && y'", true],
  ])('when: %s is %s', async (when, expected) => {
    const project = installer(`
params: [{name: IDE, default: vim}, {name: FAST, type: bool, default: false}, {name: EMPTY}]
steps: [${does('a', 'true', `when: ${JSON.stringify(when)}`)}]`);
    const { steps, log } = await run(project);
    expect(steps).toEqual([expected ? 'a done' : 'a skipped']);
    expect(log).not.toMatch(/bash:/);
  });

  test('detect and ask set variables, and a no skips what depends on it', async () => {
    const project = installer(`
steps:
  - {id: cpu-count, type: detect, detect: echo 4}
  - {id: name, type: ask, message: Name?, param: NAME}
  - {id: extras, type: ask, message: "Extras for $NAME?", on_deny: skip}
  - ${does('extra', 'false', 'depends_on: [extras]')}
  - ${does('write', 'echo $CPU_COUNT $NAME >out', 'depends_on: [cpu-count, name]')}
  - {id: licence, type: ask, message: Agree?}`);
    const prompts = person('one', false, false);
    const { steps, resume } = await run(project, { prompts });
    expect(prompts.asked).toEqual(['Name? (NAME)', 'Extras for one?', 'Agree?']);
    expect(steps.slice(2)).toEqual([
      'extras skipped',
      'extra skipped',
      'write done',
      'licence stopped',
    ]);
    expect(resume).toMatch(/^NAME=one skilldocs setup run \S+ --skip write$/);

    await run(project, { step: 'write', env: sandbox({ NAME: 'two' }) });
    expect(project.read('out')).toBe('4 two\n');
    await expect(run(project, { skip: ['wrote'] })).rejects.toMatchObject({
      hint: 'Did you mean "write"?',
    });
  });

  test('a step in a route heeds the steps outside it that it depends on', async () => {
    const project = installer(`
steps:
  - {id: cpus, type: detect, detect: echo 4}
  - {id: allow, type: ask, message: May I?, on_deny: skip}
  - id: route
    type: platform-route
    routes:
      - platform: default
        steps:
          - ${does('touch', 'touch ran', 'depends_on: [allow]')}
          - ${does('write', 'echo $CPUS >out', 'depends_on: [cpus]')}`);
    expect((await run(project, { prompts: person(false) })).steps).toContain('route/touch skipped');
    expect(has(project, 'ran')).toBe(false);

    await run(project, { step: 'route/write' });
    expect(project.read('out')).toBe('4\n');
  });

  test('the most specific route is taken', async () => {
    const project = installer(
      `
steps:
  - {id: map, type: platform-route, routes: {linux: no.sh, fedora: yes.js}}
  - {id: list, type: platform-route, routes: [{platform: macos, steps: [${TOUCH}]}]}`,
      { 'no.sh': 'false', 'yes.js': 'console.log(process.env.SETUP_DISTRO + "!")' },
    );
    const { steps, log } = await run(project, { platform: 'linux', distro: 'fedora' });
    expect(steps).toEqual(['map/fedora done', 'map done', 'list skipped']);
    expect(log).toContain('fedora!');
  });

  test('a chain runs in its own folder with the params of its parent, and resumes inside', async () => {
    const project = installer(
      `params: [{name: WHO, default: parent}]\nsteps: [${TOUCH}, {id: sub, type: chain, manifest: sub/m.yaml}]`,
      {
        'sub/m.yaml': manifest(
          `params: [{name: WHO, default: child}]\nsteps: [${does('a', 'echo $WHO >>out')}, ${does('b', 'test -e ok')}]`,
        ),
      },
    );
    const { skip } = await run(project);
    expect(skip).toEqual(['touch', 'sub/a']);
    expect((await run(project.write({ 'sub/ok': '' }), { skip })).status).toBe('complete');
    expect(project.read('sub/out')).toBe('parent\n');
  });

  test('a server that a script leaves running does not hold up the run', async () => {
    const project = installer('steps: [{id: a, type: script, script: a.sh}]', {
      'a.sh': 'sleep 600 &\necho $! >pid',
    });
    const { status } = await run(project);
    process.kill(Number(project.read('pid')));
    expect(status).toBe('complete');
  });
});

describe('an agentic step', () => {
  const body = `
params: [{name: API_TOKEN, default: $(echo hunter$((1 + 1)))}, {name: PORT, default: 80}]
steps:
  - ${does('a', 'echo "no $API_TOKEN"; test -e mended', 'on_fail: mend')}
  - {id: b, type: agentic, instruction: 'Open $PORT; $(touch ran)'}
recovery: [{id: mend, steps: [{id: ask, type: agentic, instruction: Mend it}]}]`;

  test('without an agent prints its instruction and the way to resume', async () => {
    const { status, reason, skip } = await run(installer(body, { mended: '' }));
    expect([status, skip]).toEqual(['stopped', ['a', 'b']]);
    expect(reason).toContain('Open 80; $(touch ran)');
  });

  test('goes to the agent with the params and the last failure, less secrets', async () => {
    const project = installer(body, { agent: 'touch mended; echo "$1 <$API_TOKEN>" >>prompts' });
    const env = sandbox({ SKILLDOCS_AGENT: 'sh agent' });
    expect((await run(project, { env, prompts: person(true) })).status).toBe('complete');
    expect(project.read('prompts')).toMatch(
      /Mend it.*PORT=80.*no \[secret\].*kind: SetupManifest.*Open 80/s,
    );
    expect(project.read('prompts')).not.toContain('hunter2');
    expect(has(project, 'ran')).toBe(false);
  });
});

describe('an OS change', () => {
  const change = (more = '', apply = 'touch applied') =>
    installer(`
os_config: [{id: c, description: Change it, check: test -e applied, apply: ${apply}${more}}]
steps: [{id: a, type: os-config, config_id: c}, ${does('b', 'true', 'depends_on: [a]')}]`);

  test.each([
    ['no terminal', '', undefined],
    ['a no', '', [false]],
    ['a no to its dialog', ', interactive: true', [true, false]],
  ])('is declined with %s, and the rest goes on', async (_, more, answers) => {
    const project = change(more);
    const { steps, osChanges, log } = await run(project, {
      prompts: answers && person(...answers),
    });
    expect([steps, osChanges.declined]).toEqual([['a skipped', 'b done'], ['c']]);
    expect(log).toContain('$ touch applied');
    expect(has(project, 'applied')).toBe(false);
  });

  test('is made after a yes, once, and may stop for a new login', async () => {
    const project = change(', requires_relogin: true');
    const first = await run(project, { prompts: person(true, false) });
    expect([first.status, first.osChanges.relogin]).toEqual(['stopped', ['c']]);
    expect((await run(project, { prompts: person() })).steps).toEqual(['a skipped', 'b done']);
  });

  test('fails when it did not work', async () => {
    const { reason } = await run(change('', 'pwd'), { prompts: person(true) });
    expect(reason).toBe('c was applied, but its check still fails: test -e applied');
  });
});

describe('recovery', () => {
  const broken = (reset: string) =>
    installer(
      `
steps:
  - ${does('keep', 'echo keep >>log')}
  - ${does('make', 'echo make >>log; touch made', 'verify: test -e made')}
  - ${does('use', 'test -e mended')}
recovery_procedures:
  - {id: other, triggers: [keep], script: reset.sh}
  - {id: reset, triggers: [use], script: reset.sh}`,
      { 'reset.sh': `echo reset >>log; rm made; ${reset}` },
    );

  test('is declined with no terminal', async () => {
    const project = broken('');
    const { status, skip } = await run(project);
    expect([status, skip, project.read('log')]).toEqual([
      'failed',
      ['keep', 'make'],
      'keep\nmake\n',
    ]);
  });

  test('after a yes, redoes what it undid', async () => {
    const project = broken('touch mended');
    const prompts = person(true);
    expect((await run(project, { prompts })).status).toBe('complete');
    expect(prompts.asked).toEqual(['Run reset, and then try again?']);
    expect(project.read('log')).toBe('keep\nmake\nreset\nmake\n');
  });

  test('is that of the step that failed in a route, and a dry run shows all of it', async () => {
    const project = installer(
      `
steps:
  - id: route
    type: platform-route
    routes:
      - platform: default
        steps: [${does('a', 'true')}, ${does('b', 'false', 'on_fail: for-b')}]
recovery:
  - {id: for-a, triggers: [a], script: reset.sh}
  - {id: for-b, steps: [{id: r, type: platform-route, routes: {linux: reset.sh}}]}`,
      { 'reset.sh': '' },
    );
    const prompts = person(false);
    await run(project, { prompts });
    expect(prompts.asked).toEqual(['Run for-b, and then try again?']);
    const { recovery } = await planSetup({ root: project.root });
    expect(recovery[1].details).toEqual(['script: reset.sh']);
  });

  test('is offered once', async () => {
    expect((await run(broken(''), { prompts: person(true) })).status).toBe('failed');
  });

  test('never leaves an undone step out of the way to resume', async () => {
    const failed = await run(broken('false'), { prompts: person(true) });
    expect([failed.status, failed.skip]).toEqual(['failed', ['keep']]);
    const resumed = await run(broken('').write({ made: '' }), {
      skip: ['keep', 'make'],
      prompts: person(true),
    });
    expect([resumed.status, resumed.skip]).toEqual(['stopped', ['keep']]);
  });
});
