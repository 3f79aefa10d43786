import { adcView } from '../features/adc/view';
import { benchView } from '../features/bench/view';
import { capturesView } from '../features/captures/view';
import { chartsView } from '../features/charts/view';
import { counterView } from '../features/counter/view';
import { doctorView } from '../features/doctor/view';
import { flashView } from '../features/flash/view';
import { inspectView } from '../features/inspect/view';
import { sizeView } from '../features/size/view';
import { projectView } from '../features/project/view';
import { verifyView } from '../features/verify/view';
import { simulatorView } from '../features/simulator/view';
import { toolboxView } from '../features/toolbox/view';
import type { View } from '../base/view';

/** As the rail shows them: the bench, the chip, its signals, builds, verification, and tools. */
export const viewGroups: View[][] = [
  [benchView],
  [flashView, inspectView],
  [chartsView, adcView, counterView, capturesView],
  [sizeView, projectView, simulatorView],
  [verifyView],
  [toolboxView, doctorView],
];

export const views = viewGroups.flat() as [View, ...View[]];

export const viewOf = (id: string): View => views.find((view) => view.id === id) ?? views[0];
