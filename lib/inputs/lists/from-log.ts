import { hostsOf, NO_ORIGIN } from '../../text/web-url';
import type { Chunks } from '../archive/gzip';
import type { Role } from '../logs/field-names';
import { describeLayout } from '../logs/layout-wording';
import { readLog } from '../logs/read-log';
import { ANY_ADDRESS } from '../logs/shapes';
import { type ListSink, UrlListBuilder } from '../url-list';

const NEEDS: Role[] = ['request', 'query', 'host'];

/** The distinct URLs that a log's requests asked for. */
export async function fromLog(chunks: Chunks, origin: string | undefined, sink: ListSink) {
  let builder = new UrlListBuilder(origin, sink);
  let logsHosts = false;
  let fields = '';
  const hosts = origin ? hostsOf(origin, sink.ledTo) : [];
  await readLog(chunks, {
    hosts,
    needs: NEEDS,
    onLayout(layout) {
      logsHosts ||= !!layout.commonestHost;
      if (fields) return;
      fields = describeLayout(layout, NEEDS);
      if (!origin && hosts[0] && hosts[0] !== ANY_ADDRESS)
        builder = new UrlListBuilder(`https://${hosts[0]}`, sink);
    },
    onRequest: (layout, row) =>
      builder.add((builder.list.origin || NO_ORIGIN) + layout.request().target, row),
    onOtherHost(host, layout, row) {
      const url = `https://${host}${layout.request().target}`;
      // Where a log names no hosts, one in a request is a probe for an open proxy.
      if (logsHosts && host !== ANY_ADDRESS) builder.add(url, row);
      else builder.skip(url, row, logsHosts ? 'other-origin' : 'empty');
    },
    // The line itself may be a visitor's.
    onSkipped: (kind, row) =>
      builder.skip('(a line of the log)', row, kind === 'bad' ? 'invalid' : 'empty'),
  });
  return { list: builder.list, fields };
}
