import { useState } from 'preact/hooks';
import { isFileRead } from '../../../lib/site/standing';
import { resolveSite } from '../../../lib/text/web-url';
import { Card } from '../../shared/card';
import { Button, submitting, Warning } from '../../shared/controls';
import { ChangeList } from '../parts/change-list';
import { LiveNotice } from '../parts/live-status';
import type { Bench } from '../state/use-bench';
import { useLiveFile } from '../state/use-live-file';

export function OtherSiteCard({ bench }: { bench: Bench }) {
  const { source, live } = bench;
  const [typed, setTyped] = useState<string>();
  const origin = typed === undefined ? undefined : resolveSite(typed)?.origin;
  const hasFile = typeof source === 'string' ? source !== '' : !!live.site && isFileRead(live.site);
  return (
    <Card
      title="Compare with another site"
      intro="Such as staging with production."
      actions={
        <form class="row" onSubmit={submitting((form) => setTyped(form.other.value))}>
          <input
            name="other"
            aria-label="Site to compare with"
            placeholder="www.example.com"
            spellcheck={false}
          />
          <button type="submit">Compare</button>
        </form>
      }
    >
      {typed !== undefined && !origin && <Warning tone="bad">That is not a web address.</Warning>}
      {origin && !hasFile && <p class="callout warn">There is no file here to compare yet.</p>}
      {origin && hasFile && <OtherSite key={origin} origin={origin} bench={bench} />}
    </Card>
  );
}

function OtherSite({ origin, bench }: { origin: string; bench: Bench }) {
  const other = useLiveFile(origin);
  const [isSwapped, setSwapped] = useState(false);
  if (other.isLoading) return <p class="muted">Fetching its file…</p>;
  const { source, live, tokens } = bench;
  const [there, here] = [
    { name: `the file of ${origin}`, file: other.body ?? '' },
    { name: source === live.body ? `the file of ${bench.origin}` : 'your draft', file: source },
  ];
  const [before, after] = isSwapped ? [here, there] : [there, here];
  if (!other.site || !isFileRead(other.site))
    return (
      <>
        <h3>The file of {origin} could not be read</h3>
        <LiveNotice live={other} />
      </>
    );
  return (
    <>
      <div class="row">
        <h3 class="card-title">
          If {before.name} were replaced by {after.name}
        </h3>
        <Button onClick={() => setSwapped(!isSwapped)}>Swap</Button>
      </div>
      <LiveNotice live={other} />
      <ChangeList before={before.file} after={after.file} tokens={tokens} />
    </>
  );
}
