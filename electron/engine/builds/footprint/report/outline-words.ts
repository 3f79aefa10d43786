import { COMPRESSED, NO_LIBRARY, PADDING, UNATTRIBUTED } from '../build';

export type Language = 'en' | 'zh';

const CHINESE_STAND_INS = new Map([
  [PADDING, '（填充）'],
  [UNATTRIBUTED, '（未归属）'],
  [COMPRESSED, '（压缩数据）'],
  [NO_LIBRARY, '（不属于库）'],
]);

const ENGLISH = {
  title: (name: string) => `Size of ${name}`,
  overflow: (region: string, by: string) => `${region} overflowed by ${by}.`,
  overBudget: (region: string, by: string) => `${region} is over its budget by ${by}.`,
  against: (name: string) => `Compared with ${name}.`,
  chip: (board: string) =>
    `Measured against the whole memory of ${board}. The application's partition may be smaller, so the firmware may still not fit.`,
  holes:
    "Used is the linker's figure, which includes the holes in a region. Shares and budgets use the size of the actual contents.",
  others: (count: number) => `(${count} others)`,
  by: (level: string) => `By ${level.toLowerCase()}`,
  changesBy: (level: string) => `Changes by ${level.toLowerCase()}`,
  /** A name from the build, or the engine's stand-in for one. */
  row: (name: string) => name,
  totals: 'Totals',
  region: 'Region',
  section: 'Section',
  library: 'Library',
  file: 'Source file',
  symbol: 'Symbol',
  within: 'In',
  used: 'Used',
  held: 'Holds',
  size: 'Size',
  unknown: 'unknown',
  share: 'Share',
  budget: 'Budget',
  before: 'Before',
  after: 'After',
  change: 'Change',
  options: 'Changed Kconfig options',
  option: 'Option',
  addresses: 'Address map',
  address: 'Address',
  gap: '(gap)',
  free: '(free)',
  copy: '(initial values)',
};

export type Words = typeof ENGLISH;

export const WORDS: Record<Language, Words> = {
  en: ENGLISH,
  zh: {
    title: (name) => `${name} 的存储占用`,
    overflow: (region, by) => `${region} 溢出 ${by}。`,
    overBudget: (region, by) => `${region} 超出预算 ${by}。`,
    against: (name) => `对比基准：${name}。`,
    chip: (board) => `按 ${board} 的全部存储器计算。应用分区可能更小，因此不能据此判断是否放得下。`,
    holes: '“已用”是链接器的统计，包含区域中的空洞。占比和预算按实际占用计算。',
    others: (count) => `（其余 ${count} 项）`,
    by: (level) => `按${level}`,
    changesBy: (level) => `${level}的变化`,
    row: (name) => CHINESE_STAND_INS.get(name) ?? name,
    totals: '总计',
    region: '区域',
    section: '段',
    library: '库',
    file: '源文件',
    symbol: '符号',
    within: '所属',
    used: '已用',
    held: '实际占用',
    size: '大小',
    unknown: '未知',
    share: '占比',
    budget: '预算',
    before: '之前',
    after: '之后',
    change: '变化',
    options: '有变化的 Kconfig 选项',
    option: '选项',
    addresses: '地址分布',
    address: '地址',
    gap: '（间隙）',
    free: '（空闲）',
    copy: '（初始值）',
  },
};
