import { ChartLine, Maximize2, Pause, Ruler } from 'lucide-react';
import type { View } from '../../base/view';
import { showAll, toggleCursors, toggleHold } from '../../components/chart/time-axis';
import { ChartsView } from './ChartsView';

export const chartsView: View = {
  id: 'charts',
  title: 'charts.title',
  icon: ChartLine,
  guide: 'charts',
  Component: ChartsView,
  actions: [
    { title: 'charts.help.live', icon: Pause, run: toggleHold },
    { title: 'charts.cursors', icon: Ruler, run: toggleCursors },
    { title: 'charts.help.all', icon: Maximize2, run: showAll },
  ],
};
