import { expect, test } from 'vitest';
import { crawlableUrl, resolveTyped } from '../../lib/text/web-url';

test.each([
  ['/a', 'https://a.test/a'],
  ['a/b', 'https://a.test/a/b'],
  ['index.php?x', 'https://a.test/index.php?x'],
  ['Special:Search', 'https://a.test/Special:Search'],
  ['//double', 'https://a.test//double'],
  ['?q=1', 'https://a.test/dir/page?q=1'],
  ['/a?', 'https://a.test/a?'],
  [' /ü x#top', 'https://a.test/%C3%BC%20x'],
  ['a.test/x', 'https://a.test/x'],
  ['b.test/x', 'https://b.test/x'],
  ['127.0.0.1/x', 'https://127.0.0.1/x'],
  ['index.php/x', 'https://a.test/index.php/x'],
  ['"/x"', 'https://a.test/x'],
  ['HTTP://u:p@B.test:80/x', 'http://b.test/x'],
  ['javascript:alert(1)', undefined],
])('typing %j', (input, expected) => {
  const url = resolveTyped(input, 'https://a.test/dir/page?old');
  expect(url && crawlableUrl(url)).toBe(expected);
});
