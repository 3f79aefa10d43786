import { pickByPath, picksByPath } from '../engine/disk';

/** A file dialog with no button of its own, for a command. */
export function pickFile(onPick: (file: File) => unknown): void {
  if (picksByPath) return void pickByPath().then(([file]) => file && onPick(file));
  const picker = Object.assign(document.createElement('input'), { type: 'file' });
  picker.onchange = () => picker.files?.[0] && void onPick(picker.files[0]);
  picker.click();
}
