import { render } from 'preact';
import { Workbench } from '../../components/workbench/workbench';
import { resolveSite } from '../../lib/text/web-url';
import '../../components/shared/theme.css';
import '../../components/shared/page.css';
import '../../components/workbench/workbench.css';

const origin = resolveSite(new URLSearchParams(location.search).get('site') ?? '')?.origin;

render(<Workbench origin={origin} />, document.body);
