import { render } from 'preact';
import { OptionsPage } from '../../components/options/options';
import { loadSettings, onSettingsChanged } from '../../lib/browser/storage/stored-settings';
import type { Settings } from '../../lib/settings/schema';
import '../../components/shared/theme.css';
import '../../components/shared/page.css';
import '../../components/options/options.css';

const show = (settings: Settings) => render(<OptionsPage settings={settings} />, document.body);

onSettingsChanged(show);
loadSettings().then(show);
