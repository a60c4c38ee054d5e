import { storedItem } from '../storage/stored-item';
import { readStoredSettings, SETTINGS_VERSION } from './schema';

export const {
  load: loadSettings,
  update: updateSettings,
  watch: onSettingsChanged,
} = storedItem('settings', SETTINGS_VERSION, readStoredSettings);
