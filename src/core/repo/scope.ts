// Which parts of a repo are its own, living material.

const DEPENDENCIES =
  /(^|\/)(node_modules|bower_components|vendor|third[_-]party|site-packages|\.venv|\.git)\//;
const FIXTURES = /(^|\/)(_*fixtures?_*|_*test[-_]?(data|fixtures)_*|__(mocks|snapshots)__)\//i;
const TESTS = /(^|\/)(tests?|__tests?__)\//i;
const ARCHIVES = /(^|\/)[._]*(archives?|archived|deprecated|attic)_*\//i;

export function isDependency(path: string): boolean {
  return DEPENDENCIES.test(path);
}

/** Input for tests, which is often broken on purpose. */
export function isFixture(path: string): boolean {
  return FIXTURES.test(path);
}

export function isTest(path: string): boolean {
  return TESTS.test(path);
}

export function isArchived(path: string): boolean {
  return ARCHIVES.test(path);
}

export function isSetAside(path: string): boolean {
  return isDependency(path) || isFixture(path) || isTest(path) || isArchived(path);
}
