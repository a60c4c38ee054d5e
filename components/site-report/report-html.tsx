import { renderToString } from 'preact-render-to-string';
import type { SiteReport } from '../../lib/audit/site-report/site-report';
import theme from '../shared/theme.css?inline';
import { ReportDocument } from './report-document';
import styles from './report-document.css?inline';

const PAGE =
  'body{padding:40px 20px}@media print{:root{color-scheme:light}body{padding:0}}@page{margin:16mm}';

/** One file. Its policy forbids scripts and requests, whatever a site has put into its text. */
export function reportHtml(report: SiteReport): string {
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
        <title>{`Site report: ${new URL(report.site).host}, ${report.createdAt.slice(0, 10)}`}</title>
        <style dangerouslySetInnerHTML={{ __html: (theme + styles + PAGE).replace(/\s+/g, ' ') }} />
      </head>
      <body>
        <main>
          <ReportDocument report={report} />
        </main>
      </body>
    </html>
  );
  return `<!doctype html>${renderToString(page)}`;
}
