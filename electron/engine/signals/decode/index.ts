export type { Findings } from './analysers';
export {
  FAULT_DUMP_LINES,
  faultDetailsIn,
  mergeFaultDetails,
  REGISTERS_BEFORE,
  type FaultDetails,
} from './fault-dump';
export { LineDecoder, withDeviceTime, type DecodedEvent, type DecodedValue } from './line-decoder';
export { LineSplitter, MAX_LINE_BYTES } from './lines/line-splitter';
export { lineText } from './lines/line-text';
export { isOtherFormat, readLogChunks } from './logs/log-chunks';
export { hasStamps, LogClock } from './logs/log-clock';
export { LogTimes } from './logs/log-times';
export { decodeLogFile, type SeriesSummary } from './logs/log-file';
export { logTag, type LogLevel } from './lines/message';
export { limitNotices, type Notice } from './notices';
export { isUsable } from './number';
export { compilePattern } from './rules/pattern';
export { draftReader, suggestRule, type RuleDraft } from './rules/rule-draft';
export { builtInRules, compileRules, type RuleSet } from './rules/rules';
export { DEVICE_EVENT_KINDS, type EventKind } from './rules/schema';
export { distinctName, findSeries, qualification, type SeriesInfo } from './series-names';
export { hasChunkHeaders, TerminalChunks } from './logs/terminal-chunks';
export {
  addRule,
  changeDecoderSettings,
  currentRules,
  decoderSettings,
  listRules,
  removeRule,
  type DecoderSettings,
} from './rules/user-rules';
export { KNOWN_UNIT, unitsDiffer } from './units';
