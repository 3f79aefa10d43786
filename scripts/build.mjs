// Builds everything into out/, or only the named parts: `node scripts/build.mjs evb-program renderer`.
import { chmod, rm } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { programConfig, programs } from '../electron/vite.config.mjs';

const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

async function buildPart(name) {
  if (name === 'renderer') return build({ configFile: fromRoot('renderer/vite.config.mjs') });
  await rm(fromRoot(`out/${name}-parts`), { recursive: true, force: true });
  await build(programConfig(name));
  if (name === 'evb') await chmod(fromRoot('out/evb.cjs'), 0o755);
}

const requested = process.argv.slice(2);
await Promise.all(
  (requested.length ? requested : [...Object.keys(programs), 'renderer']).map(buildPart),
);
