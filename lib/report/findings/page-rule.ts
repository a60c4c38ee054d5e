import type { Crawler } from '../../crawlers';
import type { PageFacts } from '../../page/facts';
import { describeReason } from '../../robots/crawler-verdict';
import type { Finding } from '../../robots/lint/finding';
import { clip } from '../../text/format';
import { shortUrl } from '../../text/web-url';
import type { PageReport, Reference } from '../page-report';
import type { CheckedReport } from '../report';

export interface JudgedPage {
  report: CheckedReport;
  page: PageReport;
  facts: PageFacts;
  crawler: Crawler;
  now: number;
}

export interface PageRule extends Pick<Finding, 'id' | 'severity' | 'message' | 'fix'> {
  /** Its fix lets the crawler in, which for an AI crawler would undo an opt-out. */
  unblocks?: true;
  /** One piece of evidence for each occurrence. */
  find(judged: JudgedPage): string[];
}

export function blockedAmong(references: readonly Reference[], { site }: CheckedReport): string[] {
  return references.flatMap(({ url, rule }) =>
    rule
      ? `${clip(shortUrl(url, site.origin), 160)} (${describeReason({ rule, reason: 'rule' })})`
      : [],
  );
}
