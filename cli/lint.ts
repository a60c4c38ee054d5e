import { explained } from '../lib/checks';
import { foldEvidence, isError } from '../lib/checks/finding';
import type { Tally } from '../lib/checks/result';
import { fetchFindings } from '../lib/report/details/file-review';
import { lintRobots } from '../lib/robots/lint';
import { RECORD_VERSION } from '../lib/site/record';
import { summariseSite } from '../lib/site/site-summary';
import { parseWebUrl } from '../lib/text/web-url';
import { annotate, printAnnotations } from './github';
import type { Options } from './options';
import { print, printJson, UsageError, warn } from './output';
import { describeFinding, summarise } from './print-document';
import { readRobots } from './read-robots';

export async function lint([file, ...extra]: string[], options: Options): Promise<Tally> {
  if (!file || extra.length > 0) throw new UsageError('lint needs exactly one robots.txt.');
  const { name, origin, copy, notice, isInFolder } = await readRobots(file, options);
  const contentType = parseWebUrl(name) && (copy.contentType ?? null);
  const results =
    copy.kind === 'file'
      ? lintRobots({ body: copy.body, truncated: copy.truncated, contentType, origin })
      : [];
  const findings = [
    ...foldEvidence('not-at-root', [isInFolder && name]).map(explained),
    ...fetchFindings(summariseSite({ version: RECORD_VERSION, origin: '', copy })),
    ...results.map(({ finding }) => finding),
  ];

  // Where there are findings, they already say what the notice would.
  const notes = notice && findings.length === 0 ? [notice] : [];
  if (options.json) {
    await printJson({ source: name, findings, notes });
  } else {
    if (options.format)
      await printAnnotations(findings.flatMap((finding) => annotate(finding, name)));
    await print([
      ...(options.format ? [] : findings.flatMap(describeFinding)),
      summarise(findings),
    ]);
    notes.forEach(warn);
  }
  return { hasFailed: findings.some(isError) };
}
