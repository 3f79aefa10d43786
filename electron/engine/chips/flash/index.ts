export type { Range } from '../probe';
export type { ChangeOptions } from './jobs/change';
export { chipCondition, type Condition } from './jobs/condition';
export { describeLoss, eraseFlash } from './jobs/erase';
export { loadAlgorithm, MAX_ALGORITHM_FILE_BYTES, readFlm } from './algorithm/flm';
export { flashHistory, type FlashRecord } from './journal/history';
export { identifyChip, isLocked, type ChipIdentity } from './jobs/identify';
export {
  loadFirmware,
  loadFirmwareFiles,
  pathsOf,
  type FirmwareFiles,
  type FirmwareSource,
} from './planning/firmware';
export { imageOfFiles, readImageFiles, type ImageFile } from './planning/images';
export { hasCalibration, readCalibration } from './jobs/calibration';
export { boardForChip, findMatches, type ChipMatches } from './identity';
export { chipFamilies, driverOf } from './families';
export type { Calibration, ChipFamily, ResetCause } from './families/family';
export {
  checkEraseRange,
  checkImage,
  overlapLength,
  overlay,
  rangeOf,
  regionHolding,
  sameBytes,
} from './planning/plan';
export { chipLocked, spans, unknownSample } from './problems';
export {
  previewImage,
  programImage,
  type HashedImage,
  type ProgramOptions,
  type ProgramResult,
} from './jobs/program';
export { beginPhase, type Progress, type Work } from './jobs/progress';
export { isCaution, OTHER_CHIP, OVERWRITES_BOOTLOADER, PERMANENT } from './guards/questions';
export { readMemory } from './jobs/read';
export { recoverChip } from './jobs/recover';
export { resetTarget } from './jobs/reset';
export { pauseChip } from './jobs/session';
export { describeUndo, undoLastChange, type UndoResult } from './jobs/undo';
