// What a built checkout offers, one line for each name. To add a release's lines to the fixture:
// npx tsx test/release/surface.ts <checkout>

import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { demoLog } from '../../demo/access-log';
import { startDemo } from '../../demo/demo';
import { html } from '../../demo/loopback-site';
import { run } from '../support/cli';

const FIXTURE = 'test/fixtures/released-surface.txt';
const INDEX_FILES = ['lib/robots/index.ts', 'lib/robots/lint/index.ts', 'lib/crawlers/index.ts'];

export const releasedSurface = () => readFileSync(FIXTURE, 'utf8').split('\n').filter(Boolean);

const under = (place, names) => names.map((name) => `${place}: ${name}`);
const found = (text, pattern) => [...text.matchAll(pattern)].map(([, name]) => name);
const columnsOf = (csv) => found(csv.trim().split(/\r?\n/)[0], /([^",]+)/g);
const load = (root, file) =>
  existsSync(join(root, file)) ? import(pathToFileURL(join(root, file)).href) : {};

function fieldsOf(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  return Object.entries(typeof value === 'object' ? (value ?? {}) : {}).flatMap(([key, inner]) => [
    `${path}.${key}`,
    ...fieldsOf(inner, `${path}.${key}`),
  ]);
}

async function exportsOf(root) {
  const read = (file) => readFileSync(join(root, file), 'utf8');
  const typesIn = (text) => [
    ...found(text, /^export (?:type|interface) (\w+)/gm),
    ...found(text, /^export type \{([^}]*)\}/gm).flatMap((names) => names.match(/\w+/g)),
    ...found(text, /^export \{([^}]*)\}/gm).flatMap((names) => found(names, /type (\w+)/g)),
  ];
  const declared = readdirSync(join(root, 'dist')).filter((name) => name.endsWith('.d.ts'));
  const lines = under(
    'type of the package',
    declared.flatMap((name) => typesIn(read(`dist/${name}`))),
  );
  for (const file of ['dist/index.js', 'dist/portable.js', ...INDEX_FILES])
    lines.push(...under(`export of ${file}`, Object.keys(await load(root, file))));
  for (const file of INDEX_FILES) lines.push(...under(`type of ${file}`, typesIn(read(file))));
  return lines;
}

async function commandLineOf(root) {
  const cli = async (...args) =>
    (await run(args, '', { program: join(root, 'dist/cli.js') })).stdout;
  const folder = mkdtempSync(join(tmpdir(), 'robots-lens-surface-'));
  const file = (name, text) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  const demo = await startDemo();
  try {
    const { url } = demo;
    const commands = found(await cli('--help'), /^ +robots-lens ([a-z-]+)/gm);
    const helps = await Promise.all(['--', ...commands].map((name) => cli('--help', name)));
    const lines = [
      ...under('command', commands),
      ...under('option', found(helps.join(''), /^ +(?:-\w, )?(--[a-z-]+)/gm)),
    ];
    const log = file('access.log', `${demoLog()}not a request\n`);
    const draft = file('draft.txt', 'User-agent: *\nDisallow: /s\nCrawl-delay: 9\nDisalow: x\n');
    const list = file('list.txt', `/\n/admin/\nhttps://other.test/\nno path\n`);
    const report = ['report', url, '--rate', '0'];
    // The earlier report sees other problems, so that one is new and one is fixed.
    const { routes } = demo.shop;
    const today = { ...routes };
    routes['/'] = html('<meta name=robots content=noindex>');
    routes['/thanks'] = html('<title>Thanks</title>');
    const earlier = file('earlier.json', await cli(...report, '--json'));
    Object.assign(routes, today);
    const uses = [
      ['check', url, 'Googlebot', '--urls', list],
      ['lint', draft],
      ['diff', url, draft],
      ['sitemap', url],
      ['inspect', '--urls', `${url}sitemap.xml`, '--rate', '0'],
      [...report, '--since', earlier, '--log', log],
      ['replay', url, log, '--draft', draft, '--until', `2020-01-01=${draft}`],
    ];
    for (const args of uses.filter(([name]) => lines.includes(`command: ${name}`))) {
      const [name] = args;
      const json = await cli(...args, '--json');
      lines.push(...under(`JSON of ${name}`, json ? fieldsOf(JSON.parse(json)) : []));
      if (['inspect', 'report', 'replay'].includes(name))
        lines.push(...under(`CSV of ${name}`, columnsOf(await cli(...args, '--csv'))));
    }
    return lines;
  } finally {
    await demo.close();
    rmSync(folder, { recursive: true });
  }
}

/** The two that no command prints. The workbench's other exports are the commands' own. */
async function workbenchExportsOf(root) {
  const { directivesCsv } = await load(root, 'lib/robots/directives-csv.ts');
  const { exportComparison } = await load(root, 'lib/audit/bulk/export-verdicts.ts');
  if (!directivesCsv || !exportComparison) return [];
  const { parseRobots } = await load(root, INDEX_FILES[0]);
  const verdict = { allowed: false, rule: { line: 2, text: 'Disallow: /' } };
  const oneRow = {
    list: { origin: '' },
    crawlers: [{ token: 'Googlebot' }],
    before: {},
    select: () => Int32Array.of(0),
    row: () => ({ path: '/', url: '/', cells: [{ ...verdict, before: verdict }] }),
  };
  const exported = async (format) => (await exportComparison(oneRow, {}, format)).text();
  return [
    ...under('CSV of directives', columnsOf(directivesCsv(parseRobots(new Uint8Array())))),
    ...under('CSV of URLs', columnsOf(await exported('csv'))),
    ...under('JSON of URLs', fieldsOf(JSON.parse(await exported('json')))),
  ];
}

/** From the manual, which a unit test holds to the catalogue. */
function findingsOf(root) {
  const cells = found(readFileSync(join(root, 'docs/findings.md'), 'utf8'), /^\| (`[^|]*)\|/gm);
  return under('finding', found(cells.join(), /`([a-z\d-]+)`/g));
}

export async function surfaceOf(checkout) {
  const root = resolve(checkout);
  const parts = [exportsOf, commandLineOf, workbenchExportsOf, findingsOf];
  return [...new Set((await Promise.all(parts.map((part) => part(root)))).flat())];
}

if (process.argv[1]?.endsWith('surface.ts')) {
  const lines = new Set([...releasedSurface(), ...(await surfaceOf(process.argv[2]))]);
  writeFileSync(FIXTURE, `${[...lines].sort().join('\n')}\n`);
}
