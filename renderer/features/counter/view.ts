import { Timer } from 'lucide-react';
import type { View } from '../../base/view';
import { CounterView } from './CounterView';

export const counterView: View = {
  id: 'counter',
  title: 'counter.title',
  icon: Timer,
  guide: 'counter',
  Component: CounterView,
};
