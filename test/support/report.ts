import { buildDetails } from '../../lib/report/details';
import { buildReport } from '../../lib/report/report';
import { DEFAULT_SETTINGS } from '../../lib/settings/schema';
import { bytes } from './robots';

export const ORIGIN = 'https://a.test';

export function recordOf(text, origin = ORIGIN) {
  const copy = {
    kind: 'file',
    status: 200,
    body: typeof text === 'string' ? bytes(text) : text,
    truncated: false,
    contentType: 'text/plain',
    redirects: [],
    finalUrl: '',
    fetchedAt: 0,
  };
  return { version: 1, origin, copy };
}

export function reportOn(text, path, page = {}, others = []) {
  const input = {
    url: ORIGIN + path,
    record: recordOf(text),
    settings: DEFAULT_SETTINGS,
    page,
    now: 0,
  };
  const report = buildReport(input);
  return {
    report,
    details: buildDetails(report, input, new Map(others.map((record) => [record.origin, record]))),
  };
}
