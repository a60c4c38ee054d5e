import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readUrlList } from '../../lib/inputs/lists/read-list';
import { SeenSet } from '../../lib/inputs/seen-set';
import { SEED } from '../support/robots';

const O = 'https://a.test';
const read = (content, options = { origin: O }) => readUrlList(Buffer.from(content), options);
const PATHS = ['/a,1', '/caf%C3%A9'];
const FROG = `"Internal - All"\r\n"Address","Status Code","Title 1","Canonical Link Element 1"\r\n"${O}/a,1","200","Two\r\nlines","${O}/x"\r\n"${O}/café","200","","${O}/x"\r\n`;

const zip = (files) =>
  zipSync(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])),
  );
const logLine = (request) =>
  `192.0.2.1 - - [01/Mar/2026:10:00:00 +0000] "${request}" 200 9 "${O}/from" "Mozilla/5.0 (compatible; SomeBot; https://b.test/)"\n`;
const WORKBOOK = zip({
  'xl/workbook.xml':
    '<workbook><sheets><sheet name="Suchanfragen" r:id="a"/><sheet name="Seiten" r:id="b"/></sheets></workbook>',
  'xl/_rels/workbook.xml.rels':
    '<Relationships><Relationship Id="a" Target="1.xml"/><Relationship Id="b" Target="/xl/2.xml"/></Relationships>',
  'xl/sharedStrings.xml': `<sst><si><t>Häufigste Seiten</t></si><si><r><t>${O}</t></r><r><t>/a,1</t></r><rPh><t>x</t></rPh></si></sst>`,
  'xl/1.xml': '<row><c t="inlineStr"><is><t>hats</t></is></c></row>',
  'xl/2.xml': `<row r="1"><c r="B1" t="s"><v>0</v></c></row><row r="3"><c r="B3" t="s"><v>1</v></c><c r="C3"><v>7</v></c></row><row r="4"><c r="B4" t="str"><f>A1</f><v>${O}/caf&#233;</v></c></row>`,
});

test.each([
  ['gzip', gzipSync(FROG)],
  [
    'a sitemap after a comment, in gzip',
    gzipSync(
      `<!-- x --><urlset><url><loc>${O}/a,1</loc></url><url><loc>/café</loc></url></urlset>`,
    ),
  ],
  [
    'a feed',
    `<rss><channel><item><link>${O}/a,1</link></item><item><link>${O}/café</link></item></channel></rss>`,
  ],
  ['placeholders', `Page,Clicks\n"/a,1",1\n--,2\n,3\n/café,4`],
  [
    'an access log',
    [
      'GET /a,1 HTTP/1.1',
      '-',
      'HEAD /caf\\xC3\\xA9 HTTP/2.0',
      'GET /a,1 HTTP/1.0',
      'GET http://b.test/ HTTP/1.1',
    ]
      .map(logLine)
      .join(''),
  ],
  ['a workbook', WORKBOOK],
  ['a zipped workbook', zipSync({ 'a.xlsx': WORKBOOK })],
  [
    "Search Console's zip",
    zip({
      'クエリ.csv': `上位のクエリ,クリック数\nhats,3\ncaps,2\n${O}/typed,1`,
      'ページ.csv': `上位のページ,クリック数\n"${O}/a,1",3\n${O}/café,1`,
      'フィルタ.csv': `フィルタ,値\nサイトマップ,${O}/sitemap.xml`,
      '__MACOSX/._ページ.csv': '/x',
    }),
  ],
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
  [
    zip({ 'Chart.csv': 'Date,Clicks' }),
    'No URL was found in any of its sheets or files (Chart.csv)',
  ],
  ['<!doctype html><a href=/a>', 'a web page'],
  ['PK\x03\x04', 'Excel workbook'],
  ['url,note\n/a,ok\n/b,"open\n/c,ok', 'line 3 is never closed'],
  ['/\n'.repeat(1_100_000), 'more than 1,000,000 URLs'],
])('refusal %#', (content, message) => expect(read(content)).rejects.toThrow(message));

test('asks which of two files is meant', async () => {
  const archive = zip({ 'old.txt': '/a', 'new.txt': '/b' });
  expect((await read(archive)).sheets.map(({ name }) => name)).toEqual(['old.txt', 'new.txt']);
  expect((await read(archive, { sheet: 'New.txt' })).list.paths).toEqual(['/b']);
});

test('an archive that unpacks past the limit is refused', async () => {
  const megabyte = gzipSync('x'.repeat(2 ** 20));
  await expect(read(Buffer.concat(Array(260).fill(megabyte)))).rejects.toThrow('over 256 MiB');
  const archive = zipSync({ 'a.txt': new Uint8Array(260 * 2 ** 20) }, { level: 1 });
  await expect(read(archive)).rejects.toThrow('over 256 MiB');
});

test('a cut-off gzip file is read as far as it goes, and says so', async () => {
  const whole = gzipSync(Array.from({ length: 20_000 }, (_, n) => `/${n}\n`).join(''));
  const { list, gaps } = await read(whole.subarray(0, -2000));
  expect([list.paths[0], gaps]).toEqual(['/0', [expect.stringContaining('cut short')]]);
});

test('the set of seen paths tells a million apart, and knows them again', () => {
  const seen = new SeenSet();
  for (let n = 0; n < 1_100_000; n++) seen.add(`/shop/item-${n % 1_000_000}`);
  expect(seen.size).toBe(1_000_000);
});

test('a row that says "page" is no header', async () => {
  const { list } = await read(
    `ID,Permalink,Type\n1,${O}/private/a,page\n4,,page\n5,${O}/shop,page`,
  );
  expect([list.paths, list.skippedCounts.empty]).toEqual([['/private/a', '/shop'], 1]);
});

test('a URL above a header is judged, and a title that names the site is named', async () => {
  expect((await read(`${O}/first\nURL\n${O}/a`)).list.paths).toEqual(['/first', '/a']);
  expect(await read(`${O}/,\nURL,Clicks\n${O}/a,1`)).toMatchObject({
    list: { paths: ['/a'] },
    notes: [expect.stringContaining('Row 1 was taken for a title')],
  });
});

test('every URL in a list is judged, or counted as left out', async () => {
  const word = fc.constantFrom('', 'page', 'URL', 'link', 'Path', '7', '-', 'two words', 'null');
  const row = fc.record({
    words: fc.array(word, { minLength: 3, maxLength: 3 }),
    kind: fc.constantFrom('url', 'url', 'url', 'path', 'none', 'slipped', 'foreign', 'blank'),
  });
  const table = fc.record({
    rows: fc.array(row, { minLength: 1, maxLength: 8 }),
    column: fc.nat(2),
    width: fc.integer({ min: 1, max: 3 }),
    delimiter: fc.constantFrom(',', ';', '\t'),
  });
  const holds = async ({ rows, column, width, delimiter }) => {
    const lines = rows.map(({ words, kind }, at) => {
      const site = { url: O, slipped: O, path: '', foreign: 'https://b.test' }[kind];
      const place = (column + Number(kind === 'slipped')) % width;
      const cells = words.slice(0, width);
      if (site !== undefined) cells[place] = `${site}/p${at}x`;
      return kind === 'blank' ? '' : cells.join(delimiter);
    });
    const text = lines.join('\n');
    const first = await read(text).catch((error) => ({ error }));
    if (first.error) return void expect(text).not.toContain('/p');
    const { list, notes } = first.choices
      ? await read(text, { origin: O, column: first.choices[0].name })
      : first;
    const told = [
      ...list.paths,
      ...notes,
      ...list.skipped.flatMap(({ reason, row: at }) => (reason === 'heading' ? [] : lines[at - 1])),
    ].join(' ');
    for (const [path] of text.matchAll(/\/p\d+x/g)) expect(told).toContain(path);
  };
  await fc.assert(fc.asyncProperty(table, holds), { seed: SEED, numRuns: 1500 });
});

test('no part of an archive is dropped without a word', async () => {
  const pages = `URL,Clicks\n${O}/a,1`;
  const asked = await read(zip({ 'a.csv': pages, 'b.csv': `Name,URL\nB,${O}/b` }));
  expect(asked.sheets.map(({ name }) => name)).toEqual(['a.csv', 'b.csv']);
  const named = await read(zip({ 'a.csv': pages, 'filters.csv': `Filter,Value\nWhere,${O}/b` }));
  expect(named.notes).toEqual(['Only a.csv was read. URLs may also stand in filters.csv.']);
});

test("a workbook's escapes and links are read", async () => {
  const text = (ref, value) =>
    `<row><c r="${ref}" t="inlineStr"><is><t>${value}</t></is></c></row>`;
  const { list } = await read(
    zip({
      'xl/workbook.xml': '<sheet name="Pages" r:id="a"/>',
      'xl/_rels/workbook.xml.rels': '<Relationship Id="a" Target="worksheets/1.xml"/>',
      'xl/worksheets/_rels/1.xml.rels': `<Relationship Id="b" Target="${O}/linked"/>`,
      'xl/worksheets/1.xml': `${text('A1', `${O}/a_x000D_`)}${text('A2', `${O}/b_x005F_x0041_`)}${text('A3', 'Our shop')}
        <row><c r="A4" t="str"><f>HYPERLINK("${O}/formula","Hats")</f><v>Hats</v></c></row><hyperlink ref="A3" r:id="b"/>`,
    }),
  );
  expect(list.paths).toEqual(['/a', '/b_x0041_', '/linked', '/formula']);
});

test.each([
  ['UTF-8', Buffer.from('Übersicht')],
  ['code page 437', Buffer.from('\x9abersicht', 'latin1')],
])("a zip's name in %s, without the flag, is readable", async (_name, written) => {
  const placeholder = 'n'.repeat(written.length);
  const archive = Buffer.from(zip({ [placeholder]: `${O}/a` })).toString('latin1');
  const renamed = Buffer.from(
    archive.replaceAll(placeholder, written.toString('latin1')),
    'latin1',
  );
  expect((await read(renamed)).sheet).toBe('Übersicht');
  expect((await read(zip({ Übersicht: `${O}/a` }))).sheet).toBe('Übersicht');
});

test.each([
  'https://me:secret@b.test/',
  'https://me:sec/ret@b.test/',
  'ftp://me:secret@b.test',
  'me:secret@b.test/a',
])('a skipped row never shows the login of %s', async (row) => {
  const { list } = await read(`${O}/a\n${O}/b\n${row}`);
  expect(list.skipped).toHaveLength(1);
  expect(list.skipped[0].text).toMatch(/^(?:\w+:\/\/)?b\.test/);
});

test.each([
  ['after it', `URL,Clicks\n${O}/red,blue?sort=1,5\n${O}/b,2`],
  ['before it', `Clicks,URL\n5,${O}/red,blue\n2,${O}/b`],
  ['left out', `URL,Note\n${O}/red,blue?sort=1\n${O}/b,none`],
  ['by semicolons', `Seite;Klicks\n${O}/red;v=1;5\n${O}/b;2`],
])(
  'a URL with an unquoted separator is counted as not judged, with a cell %s',
  async (_name, text) => {
    expect((await read(text)).list).toMatchObject({ paths: ['/b'], skippedCounts: { split: 1 } });
  },
);
