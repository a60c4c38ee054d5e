import { lintRobots } from '../lib/robots/lint';
import { parseWebUrl } from '../lib/text/web-url';
import { EXIT, type ExitCode, UsageError } from './exit';
import { describeFinding, hasError, summarise } from './findings';
import { annotate, printAnnotations } from './github';
import type { Options } from './options';
import { print, printJson, warn } from './output';
import { readRobots } from './read-robots';

export async function lint([file, ...extra]: string[], options: Options): Promise<ExitCode> {
  if (!file || extra.length > 0) throw new UsageError('lint needs exactly one robots.txt.');
  const { name, origin, copy, notice } = await readRobots(file, options);
  const contentType = parseWebUrl(name) && (copy.contentType ?? null);
  const results =
    copy.kind === 'file'
      ? lintRobots({
          body: copy.body,
          truncated: copy.truncated,
          contentType,
          origin,
        })
      : [];
  const findings = results.map(({ finding }) => finding);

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
  return hasError(findings) ? EXIT.found : EXIT.ok;
}
