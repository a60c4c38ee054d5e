import { render } from 'preact';
import { Options } from '../../components/options/options';
import type { Settings } from '../../lib/settings/schema';
import { loadSettings, onSettingsChanged } from '../../lib/settings/store';
import '../../components/shared/theme.css';
import '../../components/shared/page.css';
import '../../components/options/options.css';

const show = (settings: Settings) => render(<Options settings={settings} />, document.body);

onSettingsChanged(show);
loadSettings().then(show);
