import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const sourcesIn = (...folders) =>
  folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => /\.tsx?$/.test(name) && !name.includes('privacy-statement'))
      .map((name) => [`${folder}/${name}`, readFileSync(`${folder}/${name}`, 'utf8')]),
  );

const OWN = 'only the transports can make a request';

/** How each sentence begins, and words from the title of the test that holds it. */
const PROOFS = [
  ['Robots Lens handles', 'a visit costs one request'],
  ['It has no server', OWN],
  ['This keeps to', 'asks for no more than it did'],
  ['Pages are requested only', 'a visit costs one request'],
  ['No request carries', 'asks without the login first'],
  ['The login never', 'to its origin'],
  ['Robots Lens never stores', 'with Basic auth shows ?'],
  ['When you start', 'it checks only once the popup opens'],
  ['When you open the popup', 'redirect hops are checked against their own'],
  ['Hourly or daily', 'asks conditionally'],
  ['When one gives', 'probes a site that is not due'],
  ['When you ask', 'other origins on a click'],
  ['When you press', 'tells what is wrong with listed pages'],
  ['The first also', 'fetches as each crawler'],
  ['**Report**', 'all forms lead to the site'],
  ['**Confirm addresses**', 'an address inside the list confirms'],
  ['An excluded site', 'a redirect to an excluded site'],
  ['Excluding a site', 'excluding a site stops its inspection'],
  ['Of each page', "is not judged by a frame's tags"],
  ['The page cannot', 'sees nothing of us'],
  ['It is not started', 'is not observed on an excluded site'],
  ['With the popup open', 'resources are checked'],
  ['This stays in memory', 'a visit costs one request'],
  ['An access log', 'and is never stored'],
  ['All of it is', OWN],
  ['Your settings', 'is remembered, and is undone in Settings'],
  ['Each visited', '1,000 origins keep the cache within its bound'],
  ['These show', 'a visit costs one request'],
  ['The audit log', 'records a site only while switched on'],
  ["Each site's latest", 'tells what is wrong with listed pages'],
  ['The sites that you watch', 'asks conditionally'],
  ['Your drafts', 'discards a draft'],
  ['No address or file', 'gets a verdict and leaves nothing'],
  ['**Erase all data**', 'Erase stops an inspection'],
  ['So does removing', 'removing the extension'],
];

// The release tests hold the permissions to their list.
test('each sentence of the privacy statement names a test that exists', () => {
  const sentences = readFileSync('docs/privacy.md', 'utf8')
    .split('## Permissions')[0]
    .replace(/^#.*|^- /gm, '')
    .replace(/\s+/g, ' ')
    .trim()
    .split(/(?<=\.) /);
  expect(sentences).toEqual(PROOFS.map(([start]) => expect.stringContaining(start)));
  const tests = OWN + sourcesIn('test').join();
  expect(PROOFS.filter(([, title]) => !tests.includes(title))).toEqual([]);
});

test(`${OWN}, and nothing is synced`, () => {
  const ways =
    /(?<![.\w]|async )fetch\(|XMLHttpRequest|sendBeacon|WebSocket|EventSource|node:https?'|storage\.sync/;
  const users = sourcesIn('cli', 'components', 'entrypoints', 'lib', 'library').filter(([, text]) =>
    ways.test(text),
  );
  expect(users.map(([path]) => path).sort()).toEqual([
    'lib/browser/in-page/fetch-in-page.ts',
    'lib/browser/web/browser-transport.ts',
    'lib/node/node-transport.ts',
    'library/portable.ts',
  ]);
});
