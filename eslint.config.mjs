import js from '@eslint/js';
import i18next from 'eslint-plugin-i18next';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

// Engine folders from the bottom up, each with the folders it may import besides `base`.
// A folder names only those above it in this table, so no cycle can form.
const engineImports = {
  base: [],
  catalog: [],
  'builds/firmware': [],
  'builds/footprint': ['catalog', 'builds/firmware'],
  'builds/symbols': ['builds/firmware', 'builds/footprint'],
  'builds/project': ['catalog', 'builds/firmware', 'builds/footprint'],
  'builds/alp': ['builds/project'],
  'signals/analysis': [],
  'signals/decode': ['signals/analysis'],
  'signals/capture': ['builds/firmware', 'signals/analysis', 'signals/decode'],
  'signals/analysers': ['signals/analysis', 'signals/decode', 'signals/capture'],
  'signals/link': [],
  'signals/console': ['signals/link', 'signals/capture'],
  'signals/equipment': ['catalog', 'signals/link', 'signals/capture'],
  'chips/probe': [],
  'chips/target': ['catalog', 'chips/probe'],
  'chips/rtt': ['catalog', 'builds/firmware', 'signals/link', 'chips/probe', 'chips/target'],
  'chips/flash': ['catalog', 'builds/firmware', 'chips/probe', 'chips/target'],
  'chips/inspect': [
    'catalog',
    'builds',
    'chips/probe',
    'chips/target',
    'chips/flash',
    'signals/capture',
  ],
  'chips/gdb': ['catalog', 'builds', 'chips/probe', 'chips/target', 'chips/flash', 'chips/inspect'],
  'chips/update': ['builds/firmware', 'signals/console', 'chips/flash'],
  'chips/debug': ['catalog', 'builds/firmware', 'chips'],
  'emulation/virtual': ['catalog', 'builds/firmware', 'signals/link', 'chips/probe'],
  'emulation/simulator': ['signals/link'],
  bench: ['catalog', 'builds', 'signals', 'chips', 'emulation/virtual'],
  toolbox: ['catalog'],
  doctor: ['catalog', 'signals/link', 'chips'],
  verify: ['catalog', 'builds', 'signals', 'chips', 'emulation/simulator', 'bench'],
};

// The window's layers from the bottom up. Each may import those above it in this list.
const pageLayers = ['i18n', 'base', 'engine', 'components', 'features', 'app'];

// Features in the same order, each with the others that it may import.
const featureImports = {
  wiring: [],
  virtual: [],
  equipment: [],
  files: [],
  help: [],
  rules: [],
  signals: [],
  size: [],
  inspect: ['size'],
  charts: ['inspect'],
  doctor: [],
  chips: [],
  console: ['rules'],
  adc: ['wiring', 'equipment', 'signals'],
  counter: ['signals'],
  captures: ['rules', 'size'],
  toolbox: ['signals', 'size'],
  flash: ['wiring', 'chips', 'size', 'inspect'],
  verify: ['wiring', 'virtual', 'equipment'],
  simulator: ['console'],
  project: ['size', 'flash', 'simulator'],
  bench: ['signals', 'size', 'flash', 'virtual', 'inspect'],
};

// What the engine and the fronts both use.
const shared = ['quantities', 'problem-codes'];

const only = (target, from, allowed) => ({
  target,
  from,
  except: [...new Set(allowed)].map((folder) => `./${folder}`),
  message: 'See "Import directions" in docs/architecture.md.',
});

const zones = [
  only('./renderer', './electron', ['api/contract', ...shared]),
  only('./electron/preload', './electron', ['preload', 'api/contract']),
  only('./electron/main', './electron', ['main', 'api']),
  only('./electron/launcher', './electron', ['launcher', 'engine/base']),
  only('./electron/server', './electron', ['server', 'api', ...shared]),
  only('./electron/cli', './electron', ['cli', 'server', 'api', ...shared]),
  only('./electron/api/contract', './electron', ['api/contract', ...shared]),
  only('./electron/api', './electron', ['api', 'engine', ...shared]),
  only('./electron/engine', './electron', ['engine', ...shared]),
  ...shared.map((folder) => only(`./electron/${folder}`, './electron', [folder])),
  only('./electron', './renderer', []),
  ...Object.entries(engineImports).map(([folder, allowed]) =>
    only(`./electron/engine/${folder}`, './electron/engine', [folder, 'base', ...allowed]),
  ),
  ...pageLayers.map((layer, index) =>
    only(`./renderer/${layer}`, './renderer', pageLayers.slice(0, index + 1)),
  ),
  ...Object.entries(featureImports).map(([feature, allowed]) =>
    only(`./renderer/features/${feature}`, './renderer/features', [feature, ...allowed]),
  ),
];

const forbid = (...paths) => ({ 'no-restricted-imports': ['error', { paths }] });
const nodeModules = builtinModules.flatMap((name) => [name, `node:${name}`]);

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['electron/**/*.ts', 'renderer/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.tsx', '.js'] })],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { zones }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      eqeqeq: 'error',
    },
  },
  { files: ['electron/{engine,api,server,cli}/**'], rules: forbid('electron') },
  {
    files: ['renderer/**/*.{ts,tsx}', 'electron/{api/contract,quantities,problem-codes}/**'],
    rules: forbid('electron', ...nodeModules),
  },
  {
    files: ['renderer/**/*.{ts,tsx}'],
    extends: [reactHooks.configs.flat.recommended, i18next.configs['flat/recommended']],
  },
  { files: ['test/{e2e,bench}/**'], languageOptions: { globals: globals.browser } },
);
