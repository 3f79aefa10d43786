import { z } from 'zod';
import { readNumber } from '../../quantities';
import { unambiguous } from '../base/text/typed-number';
import { badSpeed } from './problems';

interface Clocked {
  defaultSpeed: number;
  speed?: number;
}

const SLOWEST_HZ = 10_000;
const FASTEST_HZ = 50_000_000;
/** OpenOCD and J-Link count in kHz, and pyOCD in Hz. Below this, people mean kHz. */
const LEAST_BARE_HERTZ = 50_000;

const IN_HERTZ = { unit: 'Hz', prefixes: true };

const isUsable = (hertz: number): boolean => hertz >= SLOWEST_HZ && hertz <= FASTEST_HZ;

/** In hertz. It is `undefined` for what is not a usable SWD clock. */
function readSpeed(text: string): number | undefined {
  const bare = readNumber(text).value;
  const inKilohertz = bare !== undefined && bare < LEAST_BARE_HERTZ;
  const hertz = Math.round(inKilohertz ? bare * 1e3 : (readNumber(text, IN_HERTZ).value ?? 0));
  return isUsable(hertz) ? hertz : undefined;
}

export const speedSchema = z.preprocess(
  (value) =>
    typeof value === 'string' || typeof value === 'number' ? (readSpeed(`${value}`) ?? null) : null,
  z.number('enter 10 kHz to 50 MHz with its unit, such as 1MHz'),
);

/** An SWD clock as people type it, in hertz: `4MHz`, `500 kHz`, `1M`, `4000` or `4000000`. */
export function parseSpeed(text: string): number {
  unambiguous(text, readNumber(text, IN_HERTZ));
  const hertz = readSpeed(text);
  if (hertz === undefined) throw badSpeed(text);
  return hertz;
}

/** The SWD clock to start at, in hertz. */
export function speedOf({ speed, defaultSpeed }: Clocked): number {
  return speed ?? defaultSpeed;
}

/** The board with the SWD clock that the user chose. With no choice, it is the board itself. */
export function atSpeed<Board extends Clocked>(board: Board, hertz: number | undefined): Board {
  if (hertz === undefined) return board;
  if (!isUsable(hertz)) throw badSpeed(`${hertz} Hz`);
  return { ...board, speed: Math.round(hertz) };
}
