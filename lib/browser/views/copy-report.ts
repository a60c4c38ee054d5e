import { markdownOf } from '../../document/markdown';
import type { Details } from '../../report/details';
import type { FileReview } from '../../report/details/file-review';
import { pageDocument } from '../../report/details/page-document';
import type { CheckedReport } from '../../report/report';

function browserName(): string {
  const { userAgent } = navigator;
  const [, name = 'a browser', version = ''] =
    /(Firefox|Edg|OPR)\/(\d+)/.exec(userAgent) ?? /(Chrome)\/(\d+)/.exec(userAgent) ?? [];
  return `${{ Edg: 'Edge', OPR: 'Opera', Chrome: 'Chromium' }[name] ?? name} ${version}`.trim();
}

export async function copyReport(
  report: CheckedReport,
  details: Details,
  file: FileReview,
): Promise<string> {
  const made = { browser: browserName(), now: Date.now() };
  await navigator.clipboard.writeText(markdownOf(pageDocument(report, details, file, made)));
  return 'Copied as Markdown.';
}
