import { app, screen, type BrowserWindow, type Rectangle } from 'electron';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const FIRST_SIZE = { width: 1440, height: 900 };
const TITLE_BAR_HEIGHT = 30;

interface Placement {
  bounds: Partial<Rectangle>;
  maximised?: boolean;
}

function file(): string {
  return join(app.getPath('userData'), 'placement.json');
}

/** Judged by the middle of the title bar: on Windows a snapped window overhangs its screen. */
function canBeGrabbed(bounds: Rectangle): boolean {
  const room = screen.getDisplayMatching(bounds).workArea;
  const x = bounds.x + bounds.width / 2 - room.x;
  const y = bounds.y + TITLE_BAR_HEIGHT / 2 - room.y;
  return x >= 0 && y >= 0 && x < room.width && y < room.height;
}

/** Where the window was last, if a screen is still there. */
export function lastPlacement(): Placement {
  try {
    const stored = JSON.parse(readFileSync(file(), 'utf8')) as Placement & { bounds: Rectangle };
    if (canBeGrabbed(stored.bounds)) return stored;
  } catch {
    // A first start, or a file not worth a complaint.
  }
  const { width, height } = screen.getPrimaryDisplay().workAreaSize;
  return {
    bounds: {
      width: Math.min(FIRST_SIZE.width, width),
      height: Math.min(FIRST_SIZE.height, height),
    },
  };
}

export function rememberPlacement(window: BrowserWindow): void {
  const placement: Placement = {
    bounds: window.getNormalBounds(),
    maximised: window.isMaximized(),
  };
  try {
    writeFileSync(file(), JSON.stringify(placement));
  } catch {
    // A full disk must not keep the window from closing.
  }
}
