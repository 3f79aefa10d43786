import { Activity, ListChecks } from 'lucide-react';
import type { View } from '../../base/view';
import { AdcView } from './AdcView';
import { checkDma } from './DmaDialog';

export const adcView: View = {
  id: 'adc',
  title: 'adc.title',
  icon: Activity,
  guide: 'adc',
  Component: AdcView,
  actions: [{ title: 'adc.dma.open', icon: ListChecks, run: checkDma }],
};
