import { spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { buildAll } from '../support/build';
import { generatedFile, urlsFor } from './inputs';

const FOLDER = '.output/bench';
const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** The time and the peak resident memory of one run. Its output is read and dropped. */
export async function measureRun(args, program = 'dist/cli.js') {
  const start = performance.now();
  const child = spawn(process.execPath, ['--import', REPORT_PEAK, program, ...args]);
  child.stdout.resume();
  const errors = await text(child.stderr);
  if (/robots-lens: /.test(errors)) throw new Error(errors);
  return {
    ms: performance.now() - start,
    megabytes: (Number(/peak (\d+)/.exec(errors)[1]) * 1024) / 1e6,
  };
}

export function benchFile(name, content) {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(`${FOLDER}/${name}`, content);
  return `${FOLDER}/${name}`;
}

export async function benchCommandLine() {
  buildAll();
  const robots = generatedFile(1000);
  const args = [
    'check',
    benchFile('robots.txt', robots),
    'Googlebot',
    '--urls',
    benchFile('urls.txt', urlsFor(robots, 1_000_000).join('\n')),
  ];
  for (const flags of [[], ['--json']]) {
    const { ms, megabytes } = await measureRun([...args, ...flags]);
    const figures = `${megabytes.toFixed(0)} MB at the peak, ${(ms / 1000).toFixed(1)} s`;
    console.log(
      `${`check on 1,000,000 URLs ${flags}`.padEnd(48)}${figures.padStart(36)}  < 300   ${megabytes < 300 ? 'met' : 'MISSED'}`,
    );
  }
}
