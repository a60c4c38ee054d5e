import { renderToString } from 'preact-render-to-string';
import { type Document, fullTitle } from '../../lib/document/document';
import { plainLine } from '../../lib/document/plain-text';
import theme from '../shared/theme.css?inline';
import styles from './document.css?inline';
import { DocumentView } from './document-view';

const PAGE = 'body{padding:40px 20px}@media print{body{padding:0}}';

/** One file. Its policy forbids scripts and requests, whatever a site has put into its text. */
export function htmlOf(content: Document): string {
  const page = (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta
          http-equiv="Content-Security-Policy"
          content="default-src 'none'; style-src 'unsafe-inline'"
        />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="robots" content="noindex" />
        <title>{plainLine(fullTitle(content))}</title>
        <style dangerouslySetInnerHTML={{ __html: (theme + styles + PAGE).replace(/\s+/g, ' ') }} />
      </head>
      <body>
        <main>
          <DocumentView {...content} />
        </main>
      </body>
    </html>
  );
  return `<!doctype html>${renderToString(page)}`;
}
