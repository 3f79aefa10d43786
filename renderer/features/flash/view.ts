import { Cpu, Eraser, HardDriveDownload, LockOpen, Undo2 } from 'lucide-react';
import type { Action, View } from '../../base/view';
import { openChipPicker } from '../chips/state';
import { recover } from './controls/actions';
import { openDialog } from './controls/dialogs';
import { restoreUpload } from './controls/firmware-choice';
import { canStartJob } from './controls/job';
import { followRebuilds } from './controls/rebuild';
import { syncFlash } from './controls/sync';
import { FlashView } from './FlashView';
import { openInFlashView } from './open-file';
import { followPort } from './update/state';

const jobs: Action[] = [
  { title: 'flashView.actions.erase', icon: Eraser, run: () => openDialog('erase') },
  { title: 'flashView.actions.undo', icon: Undo2, run: () => openDialog('undo') },
  { title: 'flashView.actions.read', icon: HardDriveDownload, run: () => openDialog('read') },
  { title: 'flashView.actions.recover', icon: LockOpen, run: recover },
];

export const flashView: View = {
  id: 'flash',
  title: 'flashView.title',
  icon: Cpu,
  guide: 'flashing',
  Component: FlashView,
  open: openInFlashView,
  start(lifetime) {
    syncFlash(lifetime);
    followRebuilds(lifetime);
    void restoreUpload();
    followPort(lifetime);
  },
  actions: [
    ...jobs.map((job) => ({ ...job, when: canStartJob })),
    { title: 'chips.title', icon: Cpu, run: openChipPicker },
  ],
};
