import { expect, test } from 'vitest';
import { findBoard } from '../../../electron/engine/catalog/boards';
import { fitOn } from '../../../electron/engine/toolbox/board-fit';

test('a hole between sections takes no room on another chip', () => {
  const board = findBoard('pan1080xb');
  expect(fitOn(board, [{ kind: 'ram', used: 1 << 20, held: 2308 }])).toEqual(
    fitOn(board, [{ kind: 'ram', used: 2308 }]),
  );
});
