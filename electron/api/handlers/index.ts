import { listFolder } from '../../engine/base/files/browse';
import type { operations } from '../contract';
import { benchHandlers } from './bench';
import type { Handlers } from './context';
import { doctorHandlers } from './doctor';
import { flashViewHandlers } from './flash-view';
import { consoleHandlers } from './console';
import { captureHandlers } from './captures';
import { instrumentHandlers } from './instruments';
import { deviceHandlers } from './devices';
import { flashHandlers } from './flash';
import { inspectHandlers } from './inspect';
import { readingHandlers } from './readings';
import { settingsHandlers } from './settings';
import { sizeHandlers } from './size';
import { projectHandlers } from './project';
import { alpHandlers } from './alp';
import { verifyHandlers } from './verify';
import { simulatorHandlers } from './simulator';
import { toolboxHandlers } from './toolbox';
import { chipHandlers } from './chips';
import { updateHandlers } from './update';
import { equipmentHandlers } from './equipment';
import { stationHandlers } from './station';
import { virtualHandlers } from './virtual';

export const handlers: Handlers<typeof operations> = {
  ...benchHandlers,
  ...doctorHandlers,
  ...flashViewHandlers,
  ...consoleHandlers,
  ...captureHandlers,
  ...instrumentHandlers,
  ...deviceHandlers,
  ...flashHandlers,
  ...inspectHandlers,
  ...readingHandlers,
  ...settingsHandlers,
  ...sizeHandlers,
  ...projectHandlers,
  ...alpHandlers,
  ...verifyHandlers,
  ...simulatorHandlers,
  ...toolboxHandlers,
  ...chipHandlers,
  ...updateHandlers,
  ...equipmentHandlers,
  'files.list': ({ path }) => listFolder(path),
  ...stationHandlers,
  ...virtualHandlers,
};
