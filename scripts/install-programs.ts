import { requireProgram } from './programs';
import { run } from './run';

run(() => {
  for (const name of ['chromium', 'firefox', 'python'] as const)
    console.log(`${name}: ${requireProgram(name)}`);
});
