import { render } from 'preact';
import { ErasedNotice, Workbench } from '../../components/workbench/workbench';
import { onErase } from '../../lib/browser/messages/server';
import { closeDatabases } from '../../lib/browser/storage/database';
import { endWorker } from '../../lib/browser/workbench/worker-client';
import { pathOfSite, resolveSite } from '../../lib/text/web-url';
import '../../components/shared/theme.css';
import '../../components/shared/page.css';
import '../../components/workbench/workbench.css';

const typed = new URLSearchParams(location.search).get('site')?.trim() ?? '';
const site = resolveSite(typed);
if (site) document.title = `${site.host} · ${document.title}`;

render(
  <Workbench site={{ origin: site?.origin, path: site && pathOfSite(site), typed }} />,
  document.body,
);

onErase(() => {
  endWorker();
  closeDatabases();
  render(<ErasedNotice />, document.body);
});
