import { render } from 'preact';
import { Popup } from '../../components/popup/popup';
import { browser } from '../../lib/browser/api';
import { followTab } from '../../lib/browser/messages/client';
import '../../components/shared/theme.css';
import '../../components/report/report.css';
import '../../components/popup/popup.css';

/** `popup.html?tab=<id>` shows the popup of another tab, for use in a tab of its own. */
async function targetTab() {
  const id = new URLSearchParams(location.search).get('tab');
  if (id) return browser.tabs.get(Number(id));
  return (await browser.tabs.query({ active: true, currentWindow: true }))[0];
}

targetTab().then((tab) => {
  const { id = -1, incognito = false, windowId } = tab ?? {};
  followTab(id, (update) =>
    render(<Popup tab={{ id, incognito, windowId }} {...update} />, document.body),
  );
});
