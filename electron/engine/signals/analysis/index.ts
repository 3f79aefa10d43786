export { CounterTracker, type CounterPattern } from './counter-tracker';
export { RunningStats, type Stats } from './running-stats';
export {
  analyseAdc,
  scaleOf,
  type AdcAnalysis,
  type AdcScale,
  type AdcSetup,
  type Reading,
} from './adc';
export { explainAdcError, type AdcError } from './adc-errors';
export { calibrate, type SweepPoint } from './calibration';
export {
  CounterTimer,
  counterTiming,
  NOTICE_DELAY_SECONDS,
  type CounterTiming,
  type Interrupt,
} from './counter-timing';
export { distributionOf, statsOf, type Distribution } from './distribution';
export { checkDmaTimeout } from './dma-timeout';
export { firstCrossing } from './crossing';
export { linearityOf, type Linearity } from './linearity';
