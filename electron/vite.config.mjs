import { fileURLToPath } from 'node:url';
import { wasmModules } from './wasm-modules.mjs';
import manifest from '../package.json' with { type: 'json' };

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Each program in `out/`, by name. They share no file, as a sandboxed preload must stand alone. */
export const programs = {
  main: 'main/index.ts',
  preload: 'preload/index.ts',
  engine: 'launcher/index.ts',
  'engine-program': 'main/engine-process.ts',
  evb: 'launcher/index.ts',
  'evb-program': 'cli/index.ts',
  'evb-image-program': 'cli/image-only.ts',
  'demangle-worker': 'engine/builds/footprint/link/demangle-worker.ts',
  'segger-worker': 'engine/chips/probe/jlink/library-worker.ts',
  'symbols-worker': 'engine/builds/symbols/worker.ts',
  'virtual-worker': 'engine/emulation/virtual/thread/worker.ts',
};

export function programConfig(name) {
  return {
    configFile: false,
    root: here('..'),
    publicDir: false,
    logLevel: 'warn',
    plugins: [wasmModules()],
    // Only native modules are dependencies. Everything else is bundled.
    ssr: { noExternal: true, external: ['electron', ...Object.keys(manifest.dependencies)] },
    build: {
      ssr: true,
      target: 'node18',
      outDir: 'out',
      emptyOutDir: false,
      rolldownOptions: {
        input: { [name]: here(programs[name]) },
        // Whatever `evb image` does not call is left out, though it may build a schema on loading.
        treeshake: name === 'evb-image-program' ? { moduleSideEffects: false } : true,
        output: {
          format: 'cjs',
          // `require` can load a native module from inside an asar archive, and `import()` cannot.
          dynamicImportInCjs: false,
          postBanner: name === 'evb' ? '#!/usr/bin/env node' : '',
          entryFileNames: '[name].cjs',
          chunkFileNames: `${name}-parts/[name].cjs`,
        },
      },
    },
  };
}
