import { NO_ORIGIN } from '../../text/web-url';
import type { UrlListBuilder } from '../url-list';

/** The common and combined formats, with or without a virtual host in front. */
const LOG_LINE =
  /^[^"[]{5,500} \[\d\d?\/[^\]\s]+ [+-]\d{4}\] "((?:[^"\\]|\\.)*)" (?:\d{3}|-)(?: |$)/;
const REQUEST = /^[A-Z]+ (\/.*?|https?:\/\/.*?)(?: HTTP\/[\d.]+)?$/;

export function isAccessLog(sample: string): boolean {
  const lines = sample.split('\n', 50).filter((line) => line.trim() !== '');
  return lines.filter((line) => LOG_LINE.test(line)).length * 2 >= Math.max(1, lines.length);
}

export function addLogLine(builder: UrlListBuilder, line: string, row: number): void {
  if (line.trim() === '') return;
  const request = LOG_LINE.exec(line)?.[1];
  const target = REQUEST.exec(request ?? '')?.[1];
  const origin = builder.list.origin || NO_ORIGIN;
  const path = target?.startsWith(`${origin}/`) ? target.slice(origin.length) : target;
  // Servers also log handshakes, time-outs and probes for an open proxy, which ask for no page of theirs.
  if (!path?.startsWith('/')) builder.skip(line, row, request === undefined ? 'invalid' : 'empty');
  else
    builder.add(
      origin +
        path
          .replace(/\\x([\da-f]{2})/gi, '%$1')
          .replace(/\\(["\\])/g, '$1')
          .replaceAll(' ', '%20'),
      row,
    );
}
