/** Each core that can be debugged, with its name and its part number in CPUID. */
export const CORES = {
  'cortex-m0': { title: 'Cortex-M0', part: 0xc20 },
  'cortex-m0+': { title: 'Cortex-M0+', part: 0xc60 },
  'cortex-m1': { title: 'Cortex-M1', part: 0xc21 },
  'cortex-m3': { title: 'Cortex-M3', part: 0xc23 },
  'cortex-m4': { title: 'Cortex-M4', part: 0xc24 },
  'cortex-m7': { title: 'Cortex-M7', part: 0xc27 },
  'cortex-m23': { title: 'Cortex-M23', part: 0xd20 },
  'cortex-m33': { title: 'Cortex-M33', part: 0xd21 },
  'cortex-m35p': { title: 'Cortex-M35P', part: 0xd31 },
  'cortex-m52': { title: 'Cortex-M52', part: 0xd24 },
  'cortex-m55': { title: 'Cortex-M55', part: 0xd22 },
  'cortex-m85': { title: 'Cortex-M85', part: 0xd23 },
  'star-mc1': { title: 'STAR-MC1', part: 0x132 },
  sc000: { title: 'SC000', part: 0xc30 },
  sc300: { title: 'SC300', part: 0xc33 },
} as const;

export type Core = keyof typeof CORES;

export const CORE_NAMES = Object.keys(CORES) as [Core, ...Core[]];

export const coreWithPart = (part: number): Core | undefined =>
  CORE_NAMES.find((name) => CORES[name].part === part);
