import { render } from 'preact';
import { Button } from '../../components/shared/controls';
import { browser, openSidePanel } from '../../lib/browser/api';
import { followTab } from '../../lib/browser/messages/client';
import '../../components/shared/theme.css';
import '../../components/report/report.css';
import './popup.css';
import { ReportView } from '../../components/report/report-view';

/** `popup.html?tab=<id>` shows the popup of another tab, for use in a tab of its own. */
async function targetTab() {
  const id = new URLSearchParams(location.search).get('tab');
  if (id) return browser.tabs.get(Number(id));
  return (await browser.tabs.query({ active: true, currentWindow: true }))[0];
}

/** Browsers let a popup grow no higher. */
const MAX_HEIGHT = 600;

// With much to tell, it closes up instead of scrolling, unless the user has unfolded something.
new ResizeObserver(() => {
  const isFolded = !document.querySelector('[open], [aria-expanded=true]');
  if (isFolded && document.body.scrollHeight > MAX_HEIGHT)
    requestAnimationFrame(() => document.body.classList.add('crowded'));
}).observe(document.body);

/** A page that is not in sight gets no frames. */
const nextPaint = () =>
  new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, 100);
  });

targetTab().then((tab) => {
  const { id = -1, incognito = false, windowId } = tab ?? {};
  const action = (
    <Button class="quiet" onClick={() => openSidePanel(windowId).then(() => close())}>
      Side panel
    </Button>
  );
  let painted: Promise<unknown> | undefined;
  followTab(id, async (update) => {
    // The details follow at once, and drawing them would hold back the verdict's frame.
    if (painted) await painted;
    painted ??= nextPaint();
    render(<ReportView tab={{ id, incognito }} action={action} {...update} />, document.body);
  });
});
