import { headline } from '../../lib/report/headline';
import { noticeFor } from '../../lib/report/notices';
import { isChecked, type Report } from '../../lib/report/report';
import { describeReason } from '../../lib/robots/crawler-verdict';
import { shortUrl } from '../../lib/text/web-url';
import { Icon } from '../shared/icon';
import { STATUS_LOOKS } from '../shared/status-look';
import type { PathTest } from './use-path-test';

export function PathTester({ test, origin }: { test: PathTest; origin: string }) {
  const { input, hint, report } = test;
  return (
    <form
      class="tester"
      onSubmit={(event) => {
        event.preventDefault();
        test.confirm();
      }}
    >
      <label for="path">Test a path</label>
      <input
        id="path"
        class="mono"
        placeholder="/path, ?query or a full URL"
        autocomplete="off"
        spellcheck={false}
        value={input}
        onInput={(event) => test.setInput(event.currentTarget.value)}
      />
      <output for="path">
        {hint && <p class="muted">{hint}</p>}
        {input.trim() !== '' && report && <Answer report={report} origin={origin} />}
      </output>
    </form>
  );
}

function Answer({ report, origin }: { report: Report; origin: string }) {
  const { tone, icon } = STATUS_LOOKS[report.status];
  const checked = isChecked(report) ? report : undefined;
  const isAnswer =
    report.status === 'allowed' ||
    report.status === 'blocked' ||
    checked?.site.copy?.login === 'used';
  const verdict = isAnswer ? checked?.verdicts[0] : undefined;
  const notice = isAnswer && checked?.site.origin === origin ? undefined : noticeFor(report);
  return (
    <>
      <p>
        <span class={`toned ${tone}`}>
          <Icon name={icon} /> {headline(report)}
        </span>
        {verdict && `: ${describeReason(verdict)}`}
      </p>
      {[notice?.sentence, ...(checked?.caveats ?? [])].map(
        (text) =>
          text && (
            <p key={text} class="muted">
              {text}
            </p>
          ),
      )}
      <p class="muted tested-url">
        Below, for <code>{shortUrl(report.url, origin)}</code>
      </p>
    </>
  );
}
