import { component, markdown, Project } from '../support/project.ts';

const PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==',
  'base64',
);

const DEPLOY = `# Deploy

Ships the service. First [review it](../review/SKILL.md#checklist), and read the
[runbook](references/runbook.md) and [the source](../../src/main.ts). Not [this](gone.md).

![The flow](assets/flow.png)

## Steps

Run \`scripts/ship.sh\`:

\`\`\`sh
export STAGE="live"
\`\`\`

## Flow

\`\`\`mermaid
flowchart LR
  build --> rollout
\`\`\`

| Stage | Owner |
| --- | --- |
| live | operations |
`;

/** A small repo with one of each thing that real ones hold. */
export function teamRepo() {
  const review = component(
    'review',
    'tags: git, quality',
    '# Review\n\n## Checklist\n\n- [ ] Read the diff.\n\n> [!TIP]\n> Start with the tests.\n',
  );
  const project = Project.with(
    {
      'README.md': '# Team\n',
      'src/main.ts': 'export {};\n',
      'skills/deploy/SKILL.md': component(
        'deploy',
        'version: 1.10\nlicense: MIT\nallowed-tools: Bash(git add:*) Read\ntags: [ops, git]\ntriggers: [ship it]',
        DEPLOY,
      ),
      'skills/deploy/references/runbook.md':
        '# Runbook\n\nBack to [the steps](../SKILL.md#steps).\n',
      'skills/deploy/scripts/ship.sh': '#!/bin/sh\necho shipped\n',
      'skills/deploy/assets/flow.png': PIXEL,
      'skills/review/SKILL.md': review,
      '.claude/skills/review/SKILL.md': review,
      'skills/bare/SKILL.md': '# Bare\n\nHas no front matter at all.\n',
      'skills/loose/SKILL.md': markdown('name: loose\ndescription: Use when: the YAML is loose'),
      'skills/wide/SKILL.md': Buffer.from(
        `\uFEFF${component('wide').replaceAll('\n', '\r\n')}`,
        'utf16le',
      ),
      'skills/wordy/SKILL.md': markdown(
        `name: wordy\ndescription: ${'Goes on and on. '.repeat(90)}`,
      ),
      'skills/会议 纪要/SKILL.md': markdown(
        'name: 会议纪要\ndescription: 把录音整理成结构化的会议纪要。\ntags: [写作]',
      ),
      '.claude-plugin/marketplace.json': JSON.stringify({
        name: 'team',
        owner: { name: 'Team' },
        plugins: [{ name: 'data', source: './plugins/data' }],
      }),
      'plugins/data/.claude-plugin/plugin.json': '{ "name": "data", "version": "2.0.0" }',
      'plugins/data/skills/review/SKILL.md': markdown(
        'name: review\ndescription: Reviews a schema migration.',
      ),
      '.claude/agents/lead.md': component('lead', 'spawns: [worker]'),
      '.claude/agents/worker.md': component('worker'),
      '.claude/agents/end.md': component('end', 'spawned_by: lead'),
      '.claude/commands/ship.md': markdown('description: Ships it\nagents: [lead.md]'),
    },
    'chmod +x skills/deploy/scripts/ship.sh',
  );
  project.git('remote', 'add', 'origin', 'https://ci:token@github.com/team/kit.git');
  return project;
}
