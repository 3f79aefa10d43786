import { Gauge } from 'lucide-react';
import type { View } from '../../base/view';
import { BenchView } from './BenchView';
import { openOnBench } from './open-file';

export const benchView: View = {
  id: 'bench',
  title: 'bench.title',
  icon: Gauge,
  guide: 'first-start',
  Component: BenchView,
  open: openOnBench,
};
