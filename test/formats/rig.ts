import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { createEngine } from '../../electron/api';
import { scratchFolder } from '../support/scratch';
import { FIXTURES } from './contents';

/** An engine on a copy of the fixtures. It reads nothing until it is called. */
export function openFixtures(fixtures = FIXTURES) {
  const folder = scratchFolder();
  cpSync(fixtures, folder, { recursive: true });
  const [home, project] = [join(folder, 'home'), join(folder, 'project')];
  vi.stubEnv('EVB_HOME', home);
  const engine = createEngine();
  onTestFinished(() => engine.close());
  return { api: engine.local, engine, folder, home, project };
}
