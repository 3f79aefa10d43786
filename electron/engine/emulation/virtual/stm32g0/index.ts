import type { ChipModel } from '../chip';
import { Stm32G071 } from './stm32g071';

export const stm32g071: ChipModel = {
  name: 'STM32G071',
  create: (board, io, { locked = false }) => new Stm32G071(board, io, locked),
  regions: (board) => board.flash.slice(0, 1),
};
