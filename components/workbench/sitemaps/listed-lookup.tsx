import { useState } from 'preact/hooks';
import { worker } from '../../../lib/browser/workbench/worker-client';
import type { SitemapRow } from '../../../lib/inputs/sitemaps/walk-sitemaps';
import { crawlableUrl, parseWebUrl, resolveTyped } from '../../../lib/text/web-url';
import { useAsync } from '../../shared/use-async';

export function ListedLookup({
  origin,
  rows,
  stopped,
}: {
  origin: string;
  rows: SitemapRow[];
  stopped?: string;
}) {
  const [input, setInput] = useState('');
  const { value: answer } = useAsync(async () => {
    if (input.trim() === '') return '';
    const url = origin ? resolveTyped(input, `${origin}/`) : parseWebUrl(input);
    if (!url) return 'Enter a path or a URL.';
    const sitemap = await worker.bulk.sitemapListing(crawlableUrl(url));
    if (sitemap) return `Listed in ${sitemap}`;
    return stopped || rows.some(({ error }) => error)
      ? 'Not listed in the sitemaps that could be read.'
      : 'Not listed.';
  }, [input, rows]);
  return (
    <div class="row">
      <label for="listed">Is a page listed?</label>
      <input
        id="listed"
        placeholder="/path or a full URL"
        spellcheck={false}
        value={input}
        onInput={(event) => setInput(event.currentTarget.value)}
      />
      <output for="listed">{answer}</output>
    </div>
  );
}
