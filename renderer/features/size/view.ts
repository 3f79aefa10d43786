import { ChartPie, FolderOpen, GitCompareArrows } from 'lucide-react';
import type { View } from '../../base/view';
import { engine } from '../../engine';
import { disk } from '../../engine/disk';
import { isBuildLog } from './is-build-log';
import { pickFolder } from './Pickers';
import { SizeView } from './SizeView';
import { catchUp, openInSizeView, showChanges } from './report';

async function isBuild(file: File): Promise<boolean> {
  if (/\.(map|elf|axf)$/i.test(file.name) || (await isBuildLog(file))) return true;
  const path = disk?.pathOf(file);
  return path ? engine.call('size.holdsBuild', { path }) : false;
}

export const sizeView: View = {
  id: 'size',
  title: 'size.title',
  icon: ChartPie,
  guide: 'size',
  Component: SizeView,
  actions: disk && [
    { title: 'size.openFolder', icon: FolderOpen, run: () => pickFolder(openInSizeView) },
    {
      title: 'size.compare.show',
      icon: GitCompareArrows,
      run: () => void catchUp().then(showChanges),
    },
  ],
  async open(file) {
    const mine = await isBuild(file);
    if (mine) openInSizeView(file);
    return mine;
  },
};
