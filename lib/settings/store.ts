import { storedItem } from '../storage/stored-item';
import { readStoredSettings, SETTINGS_VERSION } from './schema';

export const settingsItem = storedItem('settings', SETTINGS_VERSION, readStoredSettings);

export const {
  load: loadSettings,
  update: updateSettings,
  watch: onSettingsChanged,
} = settingsItem;
