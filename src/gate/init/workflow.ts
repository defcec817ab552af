import { version } from '../../core/own-package.ts';

export const WORKFLOW_FILE = '.github/workflows/skilldocs.yml';

export interface WorkflowSettings {
  branch: string;
  /** The root inside the checkout; empty at the top level. */
  root: string;
  /** Whether `npm ci` installs skilldocs. */
  isDependency: boolean;
}

/** Checks every pull request and push with full history, and deploys the site to GitHub Pages. */
export function workflowText({ branch, root, isDependency }: WorkflowSettings): string {
  const skilldocs = isDependency ? 'npx skilldocs' : `npx --yes skilldocs@${version}`;
  const setUp = `      - uses: actions/checkout@v5
        with:
          # Drift is proven from history, and the site shows when each skill last changed.
          fetch-depth: 0
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          package-manager-cache: false${isDependency ? '\n      - run: npm ci' : ''}`;
  const defaults = root
    ? `\ndefaults:\n  run:\n    working-directory: ${JSON.stringify(root)}\n`
    : '';
  return `name: skilldocs

on:
  pull_request:
  push:
    branches: [${JSON.stringify(branch)}]

permissions:
  contents: read
${defaults}
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
${setUp}
      - if: github.event_name == 'pull_request'
        run: ${skilldocs} check --root . --since "origin/$GITHUB_BASE_REF" --format github
      - if: github.event_name == 'push'
        run: ${skilldocs} check --root . --format github

  # Needs Settings > Pages > Source set to "GitHub Actions".
  deploy:
    if: github.event_name == 'push'
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      contents: read
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: \${{ steps.deployment.outputs.page_url }}
    steps:
${setUp}
      - id: pages
        uses: actions/configure-pages@v5
      - run: ${skilldocs} build --root . --site "$SITE" --out "$RUNNER_TEMP/site"
        env:
          SITE: \${{ steps.pages.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: \${{ runner.temp }}/site
          # Installers read .well-known/, which is otherwise left out.
          include-hidden-files: true
      - id: deployment
        uses: actions/deploy-pages@v4
`;
}
