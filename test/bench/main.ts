import { cpus } from 'node:os';
import { hasCases } from '../support/cases';
import { benchBadge } from './badge';
import { benchBrowser } from './browser';
import { benchCommandLine } from './command-line';
import { benchDiff } from './diff';
import { benchEngine } from './engine';
import { benchInspect } from './inspect';
import { benchReplay } from './replay';
import { benchScaling } from './scaling';

const PARTS = {
  engine: benchEngine,
  diff: benchDiff,
  scaling: benchScaling,
  cli: benchCommandLine,
  inspect: benchInspect,
  replay: benchReplay,
  browser: benchBrowser,
  badge: benchBadge,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (chosen.some((name) => !PARTS[name]))
  throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}.`);

console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}`);
console.log(
  hasCases
    ? 'Files: the real ones in ../shared/cases'
    : 'Files: generated, since ../shared/cases is missing',
);
console.log(
  `\n${'Work (medians)'.padEnd(48)}${'Ours'.padStart(13)}${'Beside'.padStart(13)}${'Ratio'.padStart(10)}  Target`,
);
for (const name of chosen) await PARTS[name]();
