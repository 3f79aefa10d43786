/** Each node sums up this many of the level below. */
export const FAN_OUT = 16;

export const SAMPLE = { time: 0, value: 1, line: 2, stamp: 3 } as const;
export const SAMPLE_WIDTH = 4;
export const NODE = { start: 0, end: 1, min: 2, max: 3, mean: 4, squares: 5 } as const;
export const NODE_WIDTH = 6;

/** The row at `at` in `page` is a sample if `count` is 1, and else the node of that many. */
export type Visitor = (page: Float64Array, at: number, count: number) => void;
