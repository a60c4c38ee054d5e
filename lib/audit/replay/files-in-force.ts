import type { Crawler } from '../../crawlers';
import { type AppliedGroup, checkPath, type Robots, type Rule, selectGroup } from '../../robots';
import { parsedFile } from '../../robots/parsed-file';
import { sameBytes } from '../../text/bytes';
import { DAY_MS } from '../../text/format';
import { keepsOut } from '../../web/walls';

/** A time during which a file may have been in force. Two overlap where the moment of a change is unknown. */
interface FilePeriod {
  robots: Robots;
  from: number;
  until: number;
  /** Absent for the current file. */
  name?: string;
  /** We were refused the file then, which says nothing of what crawlers got. */
  isRefusal?: boolean;
}

/** In order, the current file last. */
export interface FileTimeline {
  periods: FilePeriod[];
  /** Before this, the first file is only assumed. */
  knownSince: number;
}

/** Each earlier file was in force until its time. */
export function timelineUntil(current: Robots, earlier: Omit<FilePeriod, 'from'>[]): FileTimeline {
  const past = earlier.toSorted((a, b) => a.until - b.until);
  const ordered = [...past, { robots: current, until: Infinity }];
  return {
    periods: ordered.map((each, at) => ({ ...each, from: ordered[at - 1]?.until ?? -Infinity })),
    knownSince: earlier.length > 0 ? -Infinity : Infinity,
  };
}

/** A file may have come at any time after its forerunner's last sighting, and stayed until its successor's first. */
export function timelineOfSightings(
  current: Uint8Array,
  versions: readonly { body: Uint8Array; status: number; spans: [number, number][] }[],
): FileTimeline {
  const seen = versions
    .flatMap(({ body, status, spans }) =>
      spans.map(([first, last]) => ({ body, first, last, isRefusal: keepsOut(status) })),
    )
    .sort((a, b) => a.first - b.first);
  if (!seen.at(-1) || !sameBytes(seen.at(-1)!.body, current))
    seen.push({ body: current, first: Date.now(), last: Date.now(), isRefusal: false });
  return {
    periods: seen.map(({ body, first, isRefusal }, at) => ({
      robots: parsedFile(body).robots,
      isRefusal,
      // A refusal ends no file.
      from: seen.findLast((each, other) => other < at && !each.isRefusal)?.last ?? -Infinity,
      until: seen.find((each, other) => other > at && !each.isRefusal)?.first ?? Infinity,
      name: sameBytes(body, current)
        ? undefined
        : `the file of ${new Date(first).toISOString().slice(0, 10)}`,
    })),
    knownSince: seen[0]!.first,
  };
}

/**
 * `inDoubt`: the files that may have been in force disagree. `inGrace`: it was blocked, but the crawler
 * could still hold an earlier file. Otherwise every such file blocks it, the latest by this rule, and
 * none has allowed it `since`.
 */
export type Ruling =
  'allowed' | 'inDoubt' | 'inGrace' | { rule: Rule; file?: string; since: number };

/** Judges one crawler's requests by the files of their time. */
export class Rulings {
  private readonly periods: (FilePeriod & { group?: AppliedGroup })[];
  private readonly keptMs: number;

  constructor({ periods }: FileTimeline, crawler: Crawler) {
    const groupIn = (robots: Robots) => selectGroup(robots, crawler.chain);
    this.periods = periods.map((each) => ({ ...each, group: groupIn(each.robots) }));
    this.keptMs = (crawler.keepsCopyDays ?? 1) * DAY_MS;
  }

  get currentGroup(): AppliedGroup | undefined {
    return this.periods.at(-1)?.group;
  }

  at(time: number, path: string): Ruling {
    let latest: { rule: Rule; file?: string } | undefined;
    let isBlockedNow = false;
    let excuse: Ruling | undefined;
    for (const { from, until, group, name, isRefusal } of this.periods) {
      if (from > time || until <= time - this.keptMs) continue;
      const { allowed, rule } = checkPath(group, path);
      if (!allowed && rule) {
        isBlockedNow ||= until > time;
        latest = { rule, file: name };
      } else if (until > time || isRefusal) excuse = 'inDoubt';
      else excuse ??= 'inGrace';
    }
    if (!isBlockedNow || !latest) return 'allowed';
    if (excuse) return excuse;
    const lastOpen = this.periods.findLast(
      ({ until, group, isRefusal }) =>
        until <= time && !isRefusal && checkPath(group, path).allowed,
    );
    return { rule: latest.rule, file: latest.file, since: lastOpen?.until ?? -Infinity };
  }

  /** The shortest Crawl-delay that the crawler could have held, in seconds. */
  delayAt(time: number): number {
    const held = this.periods.filter(
      ({ from, until }) => from <= time && until > time - this.keptMs,
    );
    return Math.min(...held.map(({ group }) => group?.section.crawlDelay?.value ?? 0));
  }
}
