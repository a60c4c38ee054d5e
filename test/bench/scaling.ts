import { BulkService } from '../../lib/browser/workbench/bulk-service';
import { JobRunner } from '../../lib/browser/workbench/job-runner';
import { checkUrl, parseRobots } from '../../lib/robots';
import { generatedFile, ORIGIN, urlsFor } from './inputs';
import { report, sideBySide, timed } from './measure';

function heldBytes() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** What `work`'s result keeps alive, in MB, over several copies so that the heap's noise is small. */
async function retained(work, copies) {
  const before = heldBytes();
  const results = [];
  while (results.length < copies) results.push(await work());
  return (heldBytes() - before) / results.length / 1e6;
}

async function compare(name, works, { rounds, copies }) {
  const time = await sideBySide(
    works.map((work) => () => timed(work)),
    { rounds },
  );
  report(`${name}: time`, time, { atMost: 12 });
  const memory = await sideBySide(
    works.map((work) => () => retained(work, copies)),
    { rounds: 3, warmUp: 0 },
  );
  report(`${name}: memory`, memory, { atMost: 12, unit: 'MB' });
}

function withRules(amount) {
  const body = generatedFile(amount);
  const urls = urlsFor(body, 1000);
  return () => {
    const robots = parseRobots(body);
    for (const url of urls) checkUrl(robots, url, ['*']);
    return robots;
  };
}

/** The workbench's whole job: read the list, then judge it under the live file and a draft. */
function withUrls(amount) {
  const live = generatedFile(1000);
  const list = new Blob([urlsFor(live, amount).join('\n')]);
  return async () => {
    const service = new BulkService(new JobRunner(() => {}), { records: new Map() });
    await service.loadList(list, { origin: ORIGIN });
    service.choose(['list'], ORIGIN);
    const files = { before: live, after: generatedFile(1100) };
    await service.compare('draft', files, ['Googlebot', 'GPTBot']);
    return service;
  };
}

export async function benchScaling() {
  await compare('20,000 rules beside 2,000', [20_000, 2000].map(withRules), {
    rounds: 21,
    copies: 10,
  });
  await compare('500,000 URLs beside 50,000', [500_000, 50_000].map(withUrls), {
    rounds: 7,
    copies: 2,
  });
}
