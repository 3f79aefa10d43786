import type { NamedBytes } from '../../base/files/files';
import { asProblem, both, type Text } from '../../base/problem';
import { GENERIC_FAMILY } from '../chips';
import { faultInRegions } from '../chips/memories';
import type { FlashRegion, SpecialRegion } from '../chips/schema';
import { fileNameOf, type KeptChip } from './kept-chips';
import { baseName, endOf, type NamedSpan, type PackAlgorithm, type Span } from './layout';
import type { PackFiles } from './pack-files';
import { unusableChip } from './problems';
import type { PackChip } from './summary';

/** What a flash algorithm says of the memory that it programs. */
export interface AlgorithmGeometry extends Span {
  pageBytes: number;
  /** Each size holds from its offset up to the next one's. */
  sectors: { size: number; offset: number }[];
  erased: number;
}

export type ReadAlgorithm = (file: NamedBytes) => AlgorithmGeometry;

type Placement = Required<Pick<FlashRegion, 'algorithm'>> &
  Pick<FlashRegion, 'algorithmRam' | 'algorithmStart'>;

/** One region for each run of equal sectors. A sector that only partly lies in the span is left out. */
function regionsOf(span: NamedSpan, flm: AlgorithmGeometry, placement: Placement): FlashRegion[] {
  const base = placement.algorithmStart ?? flm.start;
  const runs = flm.sectors.flatMap(({ size, offset }, index) => {
    // A page is written whole, so it is the least that can be changed.
    const sector = Math.max(size, flm.pageBytes);
    const first = base + offset;
    const start = first + Math.ceil(Math.max(0, span.start - first) / sector) * sector;
    const end = Math.min(endOf(span), base + (flm.sectors[index + 1]?.offset ?? flm.size));
    const count = Math.floor((end - start) / sector);
    return count > 0 ? [{ start, size: count * sector, sector }] : [];
  });
  return runs.map((run, index) => ({
    name: index === 0 ? span.name : `${span.name}_${index + 1}`,
    ...run,
    ...placement,
  }));
}

/** Works out one chip's description, and gathers the files that it names. */
export class Describer {
  readonly files = new Map<string, Uint8Array>();
  private readonly names = new Map<string, string>();

  constructor(
    private readonly chip: PackChip,
    private readonly pack: { id: string; version: string; stamp: string },
    private readonly source: PackFiles,
    private readonly readAlgorithm: ReadAlgorithm,
  ) {}

  async describe(): Promise<KeptChip> {
    const { device, family, described, notes } = this.chip;
    const { name, accessPort, processor, debug } = device;
    if (accessPort === undefined)
      this.refuse(
        both('its core is not behind an ADIv5 access port', '其内核不在 ADIv5 访问端口上'),
      );
    if (processor.Dendian === 'Big-endian') this.refuse(both('it is big-endian', '它是大端芯片'));
    const keys = described ? { ...described, algorithm: undefined } : await this.keysFromPack();
    const fault = faultInRegions(keys);
    if (fault) this.refuse(fault);
    // A family that has configuration pages of its own also guards them.
    const special = described || keys.uicr.length > 0 ? [] : await this.specialRegions();
    const svd = debug.svd === undefined ? undefined : await this.keep(debug.svd);
    return {
      format: 1,
      name,
      family: family?.name ?? GENERIC_FAMILY,
      accessPort,
      keys,
      pack: { ...this.pack, notes, svd, special },
    };
  }

  private refuse(fault: Text): never {
    throw unusableChip(this.chip.device.name, this.pack.id, fault);
  }

  private async keysFromPack(): Promise<KeptChip['keys']> {
    const { device, core, ram, family } = this.chip;
    const flash: FlashRegion[] = [];
    let erased: number | undefined;
    for (const span of this.chip.flash) {
      const { file } = span.algorithm;
      const loaded = await this.load(span.algorithm);
      if (!loaded && flash.length === 0)
        this.refuse(both(`the pack is missing ${file}`, `器件包中缺少 ${file}`));
      erased ??= loaded?.flm.erased;
      if (loaded?.flm.erased === erased)
        flash.push(...regionsOf(span, loaded!.flm, loaded!.placement));
    }
    if (flash.length === 0)
      this.refuse(both('the pack has no flash algorithm for it', '器件包中没有它的烧录算法'));
    if (ram.length === 0) this.refuse(both('the pack defines no RAM for it', '器件包未描述其 RAM'));
    const { uicr = [], adc } = family?.variants[0] ?? {};
    return {
      chip: device.name,
      core,
      flash,
      ram,
      erased: erased!,
      uicr,
      adc,
      expect: [],
      debug: {},
    };
  }

  private async specialRegions(): Promise<SpecialRegion[]> {
    const regions: SpecialRegion[] = [];
    for (const algorithm of this.chip.special) {
      const loaded = await this.load(algorithm).catch(() => undefined);
      const span = { ...algorithm, name: baseName(algorithm.file).replace(/\.flm$/i, '') };
      const [region] = loaded ? regionsOf(span, loaded.flm, loaded.placement) : [];
      if (region) regions.push({ ...region, kind: algorithm.kind });
    }
    return regions;
  }

  private async load(
    declared: PackAlgorithm,
  ): Promise<{ flm: AlgorithmGeometry; placement: Placement } | undefined> {
    const algorithm = await this.keep(declared.file);
    if (algorithm === undefined) return undefined;
    let flm: AlgorithmGeometry;
    try {
      flm = this.readAlgorithm({ name: declared.file, bytes: this.files.get(algorithm)! });
    } catch (error) {
      this.refuse(asProblem(error).reason);
    }
    const isMoved = declared.start < flm.start || declared.start >= endOf(flm);
    const algorithmStart = isMoved ? declared.start : undefined;
    return { flm, placement: { algorithm, algorithmStart, algorithmRam: this.ramFor(declared) } };
  }

  /** A family's algorithm often asks for more RAM than its smallest chip has. */
  private ramFor({ ram }: PackAlgorithm): Span | undefined {
    if (!ram) return undefined;
    const holder = this.chip.ram.find((each) => ram.start >= each.start && ram.start < endOf(each));
    return {
      start: ram.start,
      size: Math.min(ram.size, holder ? endOf(holder) - ram.start : ram.size),
    };
  }

  /** Returns the file's name beside the description. */
  private async keep(path: string): Promise<string | undefined> {
    if (this.names.has(path)) return this.names.get(path);
    const bytes = await this.source.read(path);
    if (!bytes) return undefined;
    const plain = fileNameOf(baseName(path));
    const name = this.files.has(plain) ? `${this.files.size}-${plain}` : plain;
    this.files.set(name, bytes);
    this.names.set(path, name);
    return name;
  }
}
