import { Crosshair, Layers, Microscope } from 'lucide-react';
import type { View } from '../../base/view';
import { usePreferences } from '../../engine/preferences';
import { InspectView } from './InspectView';
import { askUsage, askWhere, chooseFile, syncInspect, useInspect } from './state';

export const inspectView: View = {
  id: 'inspect',
  title: 'inspect.title',
  icon: Microscope,
  guide: 'inspect',
  Component: InspectView,
  start: syncInspect,
  actions: [
    { title: 'inspect.where.ask', icon: Crosshair, run: askWhere },
    { title: 'inspect.stacks.ask', icon: Layers, run: askUsage },
  ],
  open(file) {
    const isSvd = /\.svd$/i.test(file.name);
    // Elsewhere, an ELF is for flashing or sizing.
    const isElf =
      usePreferences.getState().view === 'inspect' && /\.(elf|axf|out|map)$/i.test(file.name);
    if (isSvd) useInspect.setState({ tab: 'registers' });
    if (isSvd || isElf) void chooseFile(isSvd ? 'svd' : 'elf', file);
    return isSvd || isElf;
  },
};
