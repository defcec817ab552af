import { lazyRequire } from './lazy-require.ts';

export const version: string = lazyRequire<{ version: string }>('../../package.json')().version;
