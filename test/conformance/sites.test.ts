import { describe, expect, test } from 'vitest';
import { reportDocument } from '../../lib/audit/site-report/report-document';
import { tallyOf } from '../../lib/audit/site-report/site-report';
import { resultOf } from '../../lib/checks/result';
import { plainText } from '../../lib/document/plain-text';
import { originIn, pathOfSite } from '../../lib/text/web-url';
import { Requester } from '../../lib/web/requester';
import { hasCases, readCases } from '../support/cases';
import { audit, noAnswer } from '../support/simulated-report';
import { incoming } from '../support/transport';

const EXIT_CODES = { passed: 0, failed: 1, unknown: 2 };

async function reportOn({ start, otherwise, responses }) {
  const at = (wanted) => responses.find(({ url }) => url === wanted);
  async function transport({ url }) {
    if (!responses.some((each) => originIn(each.url) === originIn(url))) noAnswer();
    return incoming(at(url) ?? (otherwise === 'start' ? at(start) : { status: 404 }));
  }
  const path = pathOfSite(new URL(start));
  return (await audit(originIn(start), new Requester({ transport }), { path })).report;
}

describe.skipIf(!hasCases)('sites as real software served them', () => {
  test.each(hasCases ? readCases('sites.jsonl.gz') : [{}])('$id: $state', async (site) => {
    const report = await reportOn(site);
    const ids = report.problems.flatMap(({ id, severity }) => (severity === 'note' ? [] : id));
    const exit = EXIT_CODES[resultOf(tallyOf(report))];
    const text = plainText(reportDocument(report)).join('\n');
    const { has, lacks, mentions } = site.expect;
    expect({
      exit,
      failing: exit !== 0,
      quiet: ids.length === 0,
      first: ids[0],
      has: ids.find((id) => id === has),
      lacks: !ids.includes(lacks) && lacks,
      mentions: text.includes(mentions) && mentions,
    }).toMatchObject(site.expect);
  });
});
