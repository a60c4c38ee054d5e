// For `npm install --global <git URL>`, npm runs an inner install in a temporary clone and passes
// --global on to it. That puts a link to the clone where the package is about to be unpacked, and
// the package is then deleted with the clone. This turns that link back into a folder.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const { npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
const here = realpathSync('.');

if (prefix && name && basename(here).startsWith('git-clone')) {
  const target = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (existsSync(target) && realpathSync(target) === here) {
    unlinkSync(target);
    mkdirSync(target);
  }
}
