import { execSync } from 'node:child_process';

export function setup() {
  // Vitest sets NODE_ENV to "test"; the tests must meet the build that users get.
  const env = { ...process.env, NODE_ENV: 'production' };
  for (const browser of ['chrome', 'firefox']) execSync(`npx wxt build -b ${browser}`, { env });
}
