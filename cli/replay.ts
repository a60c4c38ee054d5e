import { DraftEffect } from '../lib/audit/replay/draft-effect';
import { replayCsv, replayJson } from '../lib/audit/replay/export-replay';
import { timelineUntil } from '../lib/audit/replay/files-in-force';
import { LogReplay } from '../lib/audit/replay/log-replay';
import { replayDocument } from '../lib/audit/replay/replay-document';
import { describeDraftEffect, explainReplay } from '../lib/audit/replay/replay-wording';
import type { Tally } from '../lib/checks/result';
import type { Crawler } from '../lib/crawlers';
import { readDay, readTime } from '../lib/inputs/logs/log-time';
import { robotsOf } from '../lib/site/record';
import { sentences } from '../lib/text/format';
import { hostsOf } from '../lib/text/web-url';
import type { Options } from './options';
import { printCsv, printJson, UsageError, warn } from './output';
import { printDocument } from './print-document';
import { findLogs, readLogs } from './read-logs';
import { readRobots } from './read-robots';
import { fileRequester, takeLogin } from './web';

export async function replay([file, ...logs]: string[], options: Options): Promise<Tally> {
  if (!file || logs.length === 0)
    throw new UsageError('replay needs a robots.txt and at least one log.');
  const untils = (options.until ?? []).map(readUntil);
  const files = findLogs(logs);
  const robotsIn = async (name: string) => robotsOf(await readRobots(name, options));
  const source = await readRobots(file, options);
  const current = robotsOf(source);
  // As in `replay access.log*`, whose first file would otherwise allow everything.
  if (source.isOtherFile)
    throw new UsageError(
      `${file} is no robots.txt. Name that, or the site's URL, before the logs.`,
    );
  const draft = options.draft === undefined ? undefined : await robotsIn(options.draft);
  const earlier = await Promise.all(
    untils.map(async (each) => ({ ...each, robots: await robotsIn(each.name) })),
  );
  const timeline = timelineUntil(current, earlier);

  const effects = new Map<string, DraftEffect>();
  const sinkFor =
    draft &&
    ((crawler: Crawler) => {
      const effect = new DraftEffect(current, draft, crawler);
      effects.set(crawler.token, effect);
      return (path: string, bytes: number) => effect.add(path, 1, bytes);
    });
  const hosts = options.site ? hostsOf(options.site) : hostsOf(source.origin, source.ledTo);
  const reader = new LogReplay({ timeline, hosts, sinkFor, keepsAddresses: options.confirm });
  const result = explainReplay(await readLogs(reader, files), timeline);
  const confirmations = options.confirm
    ? await (await import('../lib/audit/replay/confirm-addresses')).confirmAddresses(
        reader.tallies.values(),
        fileRequester,
      )
    : undefined;
  for (const crawler of result.crawlers)
    Object.assign(crawler, effects.get(crawler.token), {
      confirmation: confirmations?.get(crawler.token),
    });
  if (draft) result.summary.push(describeDraftEffect(result.crawlers));
  if (source.notice) result.notes.unshift(source.notice);

  if (options.json) await printJson(replayJson(result));
  else if (options.csv) await printCsv(replayCsv(result));
  else await printDocument(replayDocument(result), options);
  (options.csv ? sentences([result.notKnown, ...result.notes]) : result.gaps).forEach(warn);
  if (!options.json)
    for (const bad of result.badLines.examples) warn(`${bad.file}: Cannot read line ${bad.line}.`);
  return { hasFailed: result.result === 'failed', hasGaps: result.isTooUnknown };
}

function readUntil(typed: string): { until: number; name: string } {
  const [, time = '', name] = /^(\d{4}-\d\d-\d\d[^=]*)=(.+)$/s.exec(typed) ?? [];
  const until = readTime(time) || readDay(time);
  if (!name || Number.isNaN(until))
    throw new UsageError('--until takes a time and a file, as in 2026-03-01T12:00Z=old.txt.');
  return { until, name: takeLogin(name) };
}
