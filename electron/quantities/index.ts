// The one reader of numbers as people type them: for flags, fields, plans and answers.
// It imports nothing, so that the window, the command line and the engine can all use it.
export { readAddress, readByteCount } from './byte-count';
export { readNumber, type NumberStyle } from './number';
export { eitherOr, type Reading } from './reading';
export { isPercentage, parseLimit } from './size-limit';
export { convert, tidy } from './units';
