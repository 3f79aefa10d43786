import { droppedWith } from '../../../engine/files';
import { chooseFiles, FIRMWARE_EXTENSIONS } from './firmware-choice';

const isFirmware = ({ name }: File): boolean =>
  FIRMWARE_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(extension));

/** A firmware file is made ready to flash, never flashed. */
export function openFirmware(file: File): boolean {
  if (!isFirmware(file)) return false;
  chooseFiles(droppedWith(file).filter(isFirmware));
  return true;
}
