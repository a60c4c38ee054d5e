import { NO_ORIGIN } from '../../text/web-url';
import type { Chunks } from '../archive/gzip';
import { readLog } from '../logs/read-log';
import { type ListSink, type UrlList, UrlListBuilder } from '../url-list';

/** The distinct URLs that a log's requests asked for. */
export async function fromLog(
  chunks: Chunks,
  origin: string | undefined,
  sink: ListSink,
  breathe: () => Promise<void>,
): Promise<UrlList> {
  let builder = new UrlListBuilder(origin, sink);
  let logsHosts = false;
  await readLog(chunks, {
    onFormat({ host }) {
      logsHosts = !!host;
      builder = new UrlListBuilder(origin ?? (host && `https://${host}`), sink);
      return [builder.list.origin, sink.ledTo].flatMap((each) =>
        each ? new URL(each).hostname : [],
      );
    },
    onRequest: (format, row) =>
      builder.add((builder.list.origin || NO_ORIGIN) + format.request().target, row),
    onOtherHost(host, format, row) {
      const url = `https://${host}${format.request().target}`;
      // Where a log names no hosts, one in a request is a probe for an open proxy.
      if (logsHosts) builder.add(url, row);
      else builder.skip(url, row, 'empty');
    },
    // The line itself may be a visitor's.
    onSkipped: (kind, row) =>
      builder.skip('(a line of the log)', row, kind === 'bad' ? 'invalid' : 'empty'),
    onDamage() {},
    breathe,
  });
  return builder.list;
}
