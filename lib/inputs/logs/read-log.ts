import type { Chunks } from '../archive/gzip';
import type { Role } from './field-names';
import { objectIn } from './json-table';
import { faultOf, NO_LOG } from './layout-wording';
import { bestLayout, type LogLayout } from './log-layout';
import { lineSplitter, openLogText } from './log-text';
import { AGENT_SIGN, hostName, isAbsent, shapeOf, siteName } from './shapes';
import type { LogHeader } from './table';
import { namesIn } from './text-table';
import { withoutColours, withoutPrefix } from './unwrap';

/** The lines from which a layout is found. */
const SAMPLE_LINES = 500;
const MAX_LAYOUTS = 30;
/** Each takes some milliseconds, and a file may hold no end of other lines. */
const MAX_FAILED_TRIES = 60;

/** With comments, and the headings of spreadsheets, journalctl and tail. */
const BLANK = /^[\s,;|"]*$|^\s*#|^sep=.$|^-- .* --$|^==> .* <==$/;
/** What a server writes for a connection without a request, and its error log in the same stream. */
const NO_REQUEST =
  /<BADREQ>|\] "-?" 4\d\d |\[(?:\w*:)?(?:debug|info|notice|warn|error|crit|alert|emerg)\] |docker-entrypoint| heroku\[/;

const FIELD_NAME = /ur[il]|path|request|message|time|date|agent|status|^log$|^line$|^_raw$/i;

const isBlank = (line: string) => BLANK.test(withoutPrefix(line));
const asksNothing = (line: string) => NO_REQUEST.test(line) && !AGENT_SIGN.test(line);
const isOtherEvent = (line: string) =>
  !/GET|HEAD/.test(line) && !AGENT_SIGN.test(line) && !!objectIn(line);

interface LogListener {
  /** Those that count. When there is none, the log's commonest is added. */
  hosts: string[];
  /** A layout that lacks one of these, or leaves it unclear, is not used. */
  needs: readonly Role[];
  /** Hears of the file's start, before any line. */
  onSample?(sample: string): void;
  onLayout(layout: LogLayout): void;
  /** `layout` holds the line. */
  onRequest(layout: LogLayout, row: number, line: string): void;
  onOtherHost(host: string, layout: LogLayout, row: number): void;
  onSkipped(kind: 'bad' | 'empty', row: number, line: string): void;
  onDamage?(): void;
  /** Awaited between pieces. */
  breathe?(): Promise<void>;
}

/** The one reader of access logs. It holds only a piece at a time. Throws an error that names the cause. */
export async function readLog(chunks: Chunks, listener: LogListener): Promise<void> {
  const { sample, pieces } = await openLogText(chunks, () => listener.onDamage?.());
  listener.onSample?.(sample);
  const take = textReader(sample, listener);
  for await (const piece of pieces) {
    take(piece);
    await listener.breathe?.();
  }
  take();
}

/** By the start of a file: its format, if a fair part of it tells of requests, and not merely of URLs. */
export function logFormatOf(sample: string): string | undefined {
  let [requests, others, format] = [0, 0, ''];
  const take = textReader(sample, {
    hosts: [],
    needs: ['request'],
    onLayout: (layout) => (format ||= layout.found.format),
    onRequest: () => requests++,
    onOtherHost: () => requests++,
    onSkipped: (kind) => (others += Number(kind === 'bad')),
  });
  try {
    take(sample.replaceAll('\0', '').slice(0, 100_000));
    take();
  } catch {
    return undefined;
  }
  return requests > 0 && requests * 9 >= others ? format : undefined;
}

/**
 * Takes a text piece by piece, and reads its lines by the layouts that it has found. A line that fits none is held
 * back with those after it, and shows a further layout or is unreadable. Lines are always passed on in their order.
 * Without a piece it ends the text, and throws when not one line could be read.
 */
function textReader(start: string, listener: LogListener): (piece?: string) => void {
  const { hosts, needs } = listener;
  const held: string[] = [];
  const header: LogHeader = {};
  let layouts: LogLayout[] = [];
  let [row, tries, hasRead] = [0, 0, false];
  /** Of the commonest form that could not be used. */
  let firstFault: string | undefined;
  let lastHost: { written?: string; other?: string } = {};
  const isOurs = (host: string) =>
    isAbsent(host) || hosts.some((each) => siteName(each) === siteName(host));
  const split = lineSplitter(start, (written) => {
    const line = withoutColours(written);
    if (held.length === 0 && pass(line)) return;
    if (held.push(line) === SAMPLE_LINES) settle(tries >= MAX_FAILED_TRIES);
  });
  return (piece) => {
    split(piece);
    if (piece === undefined) settle(true);
  };

  function settle(isLastTry: boolean): void {
    const lines = held.splice(0);
    let sampledTo = 0;
    for (const [at, line] of lines.entries()) {
      if (pass(line)) continue;
      if (isHeader(line)) {
        takeHeader(line);
        continue;
      }
      if (at >= sampledTo && !isBlank(line)) {
        const next = lines.findIndex((each, other) => other > at && isHeader(each));
        sampledTo = next === -1 ? lines.length : next;
        learn(lines.slice(at, sampledTo));
        if (pass(line)) continue;
      }
      skip(line, sampledTo < lines.length && !hasRead);
    }
    if (isLastTry && !hasRead && firstFault) throw new Error(firstFault);
  }

  function pass(line: string): boolean {
    for (const layout of layouts) {
      const kind = layout.read(line);
      if (!kind) continue;
      row++;
      if (kind === 'request') passRequest(layout, line);
      else listener.onSkipped(kind, row, line);
      return true;
    }
    return false;
  }

  function passRequest(layout: LogLayout, line: string): void {
    const { host: written } = layout;
    if (written !== lastHost.written)
      lastHost = { written, other: isOurs(written) ? undefined : hostName(written) };
    if (lastHost.other) listener.onOtherHost(lastHost.other, layout, row);
    else listener.onRequest(layout, row, line);
  }

  /** It names fields, and holds no value of any. Amid lines that needed none, it is another program's output. */
  function isHeader(line: string): boolean {
    const bare = withoutPrefix(line);
    if (/^#fields:/i.test(bare)) return true;
    if (/\d:\d|\b\d{3}\b|[{=]/.test(bare) || (hasRead && !header.line)) return false;
    const names = namesIn(bare);
    return (
      names.filter((name) => FIELD_NAME.test(name)).length > 1 &&
      names.every((name) => /word|host|none|agent/.test(shapeOf(name)))
    );
  }

  function takeHeader(written: string): void {
    row++;
    const line = withoutPrefix(written);
    if (line === header.line) return;
    Object.assign(header, { line, isBare: line === written });
    [layouts, firstFault] = [[], undefined];
  }

  function skip(line: string, isAboveHeader: boolean): void {
    row++;
    header.day = /^#date: (\S+)/i.exec(line)?.[1] ?? header.day;
    // A title, or a header in words that we do not know.
    const isHeading = isAboveHeader || (row === 1 && /^[^\d/,;|\t]*[,;|\t][^\d/]*$/.test(line));
    if (isBlank(line) || (isHeading && !AGENT_SIGN.test(line))) return;
    listener.onSkipped(asksNothing(line) || isOtherEvent(line) ? 'empty' : 'bad', row, line);
  }

  /** Takes one form after another from the lines, the commonest first. */
  function learn(sample: readonly string[]): void {
    const unread = sample.filter(
      (line) => !isBlank(line) && !layouts.some((layout) => layout.fits(line)),
    );
    // Neither other programs' output nor a line whose start is lost shows a layout.
    const likely = unread.filter(
      (line) => line.includes('/') && !asksNothing(line) && !/^[^[]*\]/.test(line),
    );
    let lines = likely.length > 0 || hasRead ? likely : unread;
    while (lines.length > 0 && tries < MAX_FAILED_TRIES && layouts.length < MAX_LAYOUTS) {
      // Health checks and damaged lines must not outweigh those of browsers and crawlers.
      const telling = lines.filter((line) => AGENT_SIGN.test(line));
      const others = lines.filter((line) => !AGENT_SIGN.test(line));
      const weighed = [...telling, ...others.slice(0, telling.length || undefined)];
      const layout = bestLayout(weighed, header, hosts);
      const fault = layout ? faultOf(layout, needs) : NO_LOG;
      const done = new Set(
        lines.filter((line) => (fault ? layout?.table.read(line) : layout?.fits(line))),
      );
      if (layout && !fault && done.size > 0) {
        hasRead = true;
        layouts.push(layout);
        if (hosts.length === 0 && layout.commonestHost) hosts.push(layout.commonestHost);
        lastHost = {};
        listener.onLayout(layout);
      } else {
        tries++;
        firstFault ??= fault;
      }
      lines = done.size > 0 ? lines.filter((line) => !done.has(line)) : [];
    }
  }
}
