import { expect, test } from 'vitest';
import { readUrlList } from '../../lib/url-list/read-list';

const O = 'https://a.test';
const read = (content, options = { origin: O }) => readUrlList(Buffer.from(content), options);
const PATHS = ['/a,1', '/caf%C3%A9'];
const FROG = `"Internal - All"\r\n"Address","Status Code","Title 1","Canonical Link Element 1"\r\n"${O}/a,1","200","Two\r\nlines","${O}/x"\r\n"${O}/café","200","","${O}/x"\r\n`;

test.each([
  ['a plain list', `${O}/a,1\n${O}/café`],
  ['paths, with blank lines and CR', '\r /a,1 \r\r/café\r'],
  ['a list under a title', `Pages, 1/2/2026\n\nURL\n${O}/a,1\n${O}/café`],
  ['one quoted column', `"url"\n"${O}/a,1"\n"${O}/café"`],
  ['no scheme', 'a.test/a,1\nA.TEST/café'],
  ['Screaming Frog', FROG],
  ['with a BOM', `\ufeff${FROG}`],
  ['in UTF-16', Buffer.from(`\ufeff${FROG}`, 'utf16le')],
  ['in UTF-16BE without a BOM', Buffer.from(FROG, 'utf16le').swap16()],
  ['in Windows-1252', Buffer.from(FROG, 'latin1')],
  [
    'with a stray byte and a NUL',
    Buffer.concat([Buffer.from('url,note\n"/a,1",naïve\n/café,'), Buffer.from([0xff, 0])]),
  ],
  ['Search Console', `Top pages,Clicks,CTR\n"${O}/a,1",3,1.5%\n${O}/café,1,2%`],
  ['semicolons, with a sep line', `sep=;\nKlicks;Seite;CTR\n3;${O}/a,1;1,5\n;;\n1;${O}/café;2,0`],
  ['tabs, with no header', `1\t${O}/a,1\n2\t${O}/café`],
  [
    'a title that holds a URL',
    `Property,${O}/\n\nURL,Last crawled\n"${O}/a,1",2026-01-01\n${O}/café,2026-01-02`,
  ],
  [
    'a sitemap',
    `<?xml version="1.0"?><urlset><url><loc>${O}/a,1</loc></url><url><loc>${O}/café</loc></url></urlset>`,
  ],
])('reads %s', async (_name, content) => {
  const { list } = await read(content);
  expect([list.paths, list.skippedCounts.invalid]).toEqual([PATHS, 0]);
});

test('accounts for every row that it does not check', async () => {
  const { list } = await read(
    `htp://broken/\n/a\nhttp://a.test/b\n${O}/a#top\nnonsense\njavascript:alert(1)\n//b.test/c`,
  );
  expect(list.paths).toEqual(['/a']);
  expect(list.skipped.map(({ row, reason }) => `${row} ${reason}`)).toEqual([
    '1 invalid',
    '3 other-origin',
    '4 duplicate',
    '5 invalid',
    '6 invalid',
    '7 other-origin',
  ]);
});

test("without a site, the list's most common origin counts", async () => {
  const { list } = await read(`https://b.test/x\n${O}/a\n${O}/b`, {});
  expect([list.origin, list.paths, list.skippedCounts['other-origin']]).toEqual([
    O,
    ['/a', '/b'],
    1,
  ]);
});

test.each([
  [`Source,Destination\n${O}/a,${O}/b`, ['Source', 'Destination'], 'destination', ['/b']],
  ['/a,1\n/b,2', ['Column 1', 'Whole lines'], 'Whole lines', ['/a,1', '/b,2']],
])('asks when %j is ambiguous', async (content, names, column, paths) => {
  expect((await read(content)).choices.map(({ name }) => name)).toEqual(names);
  expect((await read(content, { origin: O, column })).list.paths).toEqual(paths);
});

test('says when a code page was guessed, and takes another', async () => {
  const cyrillic = Buffer.from([0x2f, 0xe4, 0xe0]);
  expect((await read(cyrillic)).guessedEncoding).toBe('windows-1252');
  expect((await read(cyrillic, { encoding: 'windows-1251' })).list.paths).toEqual([
    encodeURI('/да'),
  ]);
});

test('a quoted cell may span the pieces that a large file is read in', async () => {
  const rows = Array.from({ length: 3000 }, (_, n) => `/${n},"${'line\n'.repeat(50)}"`);
  const { list } = await read(`url,note\n${rows.join('\n')}`);
  expect([list.paths.length, list.skippedCounts.invalid]).toEqual([3000, 0]);
});

test.each([
  [' \n', 'empty'],
  ['name,age\nJo,3', 'No URL was found'],
  ['PK\x03\x04', 'Excel workbook'],
  ['url,note\n/a,ok\n/b,"open\n/c,ok', 'line 3 is never closed'],
  ['/\n'.repeat(1_100_000), 'more than 1,000,000 URLs'],
])('refusal %#', (content, message) => expect(read(content)).rejects.toThrow(message));
