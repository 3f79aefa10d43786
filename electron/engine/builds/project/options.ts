import { basename, join } from 'node:path';
import { parseKconfig } from '../footprint';
import type { Text } from '../../base/problem';
import { isKconfigFragment, splitArguments } from './arguments';
import { entriesOf, readText } from './files';
import { applicationIn } from './outputs';
import type { Project } from './project';

const MAX_SOURCES = 50;

/** The vendor's samples, the device that each binds to, and the options that its page requires. */
const SAMPLES = [
  { name: 'adc', title: 'ADC', device: 'panchip_pan_adc', needs: ['CONFIG_ADC'] },
  {
    name: 'counter',
    title: 'COUNTER',
    device: 'panchip_pan_timer',
    needs: ['CONFIG_COUNTER', 'CONFIG_COUNTER_PANCHIP_TIMER0'],
  },
];

export interface Options {
  /** Whether the values are those that a build ended with, or only those that were asked for. */
  effective: boolean;
  values: { name: string; value: string; asked?: string }[];
  warnings: Text[];
}

async function askedOptions({ folder, board, choices }: Project): Promise<Record<string, string>> {
  const files = [
    join(folder, 'prj.conf'),
    join(folder, 'boards', `${board.replaceAll('/', '_')}.conf`),
    ...choices.overlays.filter(isKconfigFragment),
  ];
  const defined = splitArguments(choices.extraArguments).map((word) => word.replace(/^-D/, ''));
  return parseKconfig([...(await Promise.all(files.map(readText))), ...defined].join('\n'));
}

async function samplesIn({ folder, board }: Project): Promise<typeof SAMPLES> {
  const names = (await entriesOf(join(folder, 'src'))).filter(({ name }) => name.endsWith('.c'));
  const sources = await Promise.all(
    names.slice(0, MAX_SOURCES).map(({ name }) => readText(join(folder, 'src', name))),
  );
  const panchip = board.startsWith('pan108') || folder.includes('samples_panchip');
  return SAMPLES.filter(
    ({ name, device }) =>
      (panchip && basename(folder) === name) || sources.some((text) => text.includes(device)),
  );
}

function lacking(sample: string, option: string, overruled: boolean): Text {
  const [en, zh] = overruled
    ? [
        'it is set, but the last build did not enable it. Build again, and read the Kconfig messages',
        '已配置，但在上次编译中未生效：请重新编译，并查看 Kconfig 的提示',
      ]
    : ['add it to prj.conf', '请将其加入 prj.conf'];
  return {
    en: `The ${sample} sample needs ${option}=y: ${en}`,
    zh: `${sample} 例程需要 ${option}=y，${zh}`,
  };
}

export async function describeOptions(project: Project): Promise<Options> {
  const asked = await askedOptions(project);
  const config = (await applicationIn(project.buildFolder))?.config;
  const values = config ? parseKconfig(await readText(config)) : asked;
  const names = [...new Set([...Object.keys(asked).sort(), ...Object.keys(values).sort()])];
  return {
    effective: config !== undefined,
    values: names.map((name) => ({ name, value: values[name] ?? 'n', asked: asked[name] })),
    warnings: (await samplesIn(project)).flatMap(({ title, needs }) =>
      needs
        .filter((option) => values[option] !== 'y')
        .map((option) => lacking(title, option, asked[option] === 'y')),
    ),
  };
}
