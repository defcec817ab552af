// Compiles src/ to lib/. npm also runs this when it installs the package from a git URL.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// A global install hands its own flags down, so the clone gets no compiler unless we ask again.
if (!existsSync('node_modules/typescript')) {
  execSync('npm ci --global=false --location=project --include=dev --ignore-scripts --prefix .', {
    stdio: 'inherit',
  });
}
execSync(`"${process.execPath}" node_modules/typescript/bin/tsc`, { stdio: 'inherit' });
