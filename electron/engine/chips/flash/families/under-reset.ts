import type { Board } from '../../../catalog/boards';
import { SwdProblem } from '../../probe';
import type { CoreState, CortexM, DebugSession } from '../../target';
import type { PausedChip } from '../chip';
import type { ChipFamily } from './family';

export function isNoAnswer(error: unknown): boolean {
  return error instanceof SwdProblem && error.failure === 'no-answer';
}

/**
 * A family's `pause`, for chips that a pin reset cannot harm: one that does not answer is tried
 * again under reset. `found` is the state of the core that releasing the chip returns to.
 */
export function orUnderReset(
  pause: (
    core: CortexM,
    found: CoreState,
    board: Board,
    session: DebugSession,
  ) => Promise<PausedChip>,
): ChipFamily['pause'] {
  return async (session, board, { mayReset }) => {
    try {
      const core = await session.connect();
      return await pause(core, await core.state(), board, session);
    } catch (error) {
      if (!mayReset || !isNoAnswer(error)) throw error;
    }
    const core = await session.connectUnderReset();
    return pause(core, { halted: false, debugEnabled: false }, board, session);
  };
}
