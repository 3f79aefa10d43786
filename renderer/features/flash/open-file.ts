import { usePreferences } from '../../engine/preferences';
import { engine } from '../../engine';
import { openPack } from '../chips/state';
import { openFirmware } from './controls/dropped';
import { choose, pick, useFirmware } from './controls/firmware-choice';

export async function openInFlashView(file: File): Promise<boolean> {
  if (openPack(file)) return true;
  const picked = pick(file);
  if (/\.flm$/i.test(file.name)) {
    useFirmware.setState({ algorithm: picked });
    return true;
  }
  if (openFirmware(file)) return true;
  // Dropped anywhere else, a build folder is there to be measured.
  if (typeof picked !== 'string' || usePreferences.getState().view !== 'flash') return false;
  const isBuild = await engine.call('image.isBuild', { path: picked }).catch(() => false);
  if (isBuild) choose({ build: picked });
  return isBuild;
}
