// What the fixtures of later additions were made from.
import { join } from 'node:path';

export const ADDITIONS = join(__dirname, '../fixtures/catalogue-6');

export const EQUIPMENT =
  'equipment: 1\nextends: scpi-supply\nid: acme\nmakers: [Acme]\nmodels: { PS3: 3 }\n';
export const STATION = 'station: 1\nbenches:\n  - { name: 甲, probe: virtual, serial: 007 }\n';
export const TESTED_HASH = 'ab'.repeat(32);
export const PREFERENCES = {
  'station.benches': [{ name: '甲', probe: 'virtual' }],
  'verify.draft': { data: { plan: 1, title: 'Half done', steps: [] }, selected: [], undo: [] },
};
export const PLAN = `plan: 1
title: Sweep
maxVolts: 3 V
steps:
  - repeat: { from: 1 V, to: 2 V, points: 2 }
    as: level
    steps:
      - { supply: set, volts: level, amps: 10 mA }
      - { meter: volts, limit: { near: level, tolerance: 1% } }
  - { expect: 'sampling data:', as: code, limit: { max: 4095 } }
  - { get: adc_code, limit: { max: 4095 } }
  - { sweep: adc.code, from: 0.5, to: 2.5, points: 3, samples: 4, amps: 10 mA }
teardown:
  - supply: off
`;
