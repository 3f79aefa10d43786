import { hex } from '../../base/text/format';
import { driverFiles, type Bus, type Driver } from './code';
import { placeNode } from './overlays';
import type { GeneratedFile } from '../generated-files';
import { impossible } from '../problems';
import { numberIn, within, type WholeNumber } from '../whole-number';

const COMPATIBLE = /^[a-z][a-z\d-]{0,30},[a-z\d][a-z\d+._-]{0,62}$/i;
const I2C_ADDRESS = { min: 0x08, max: 0x77, usual: 0x40 };
const LAST_CHIP_SELECT = 15;

export interface DriverRequest {
  compatible: string;
  bus?: Bus;
  /** The bus node's label. */
  controller?: string;
  /** The I2C address, or the SPI chip select's index. */
  address?: WholeNumber;
  /** Zephyr's name for the board, which names the overlay. */
  board?: string;
  zephyr?: 'current' | '2.7';
}

export interface Scaffold {
  drvCompat: string;
  vendor: string;
  files: GeneratedFile[];
  /** Lines for the user to add to files of their own, which are never edited. */
  additions: { path: string; line: string }[];
}

function checkedCompatible(typed: string): string {
  const text = typed.normalize('NFKC').trim();
  if (COMPATIBLE.test(text)) return text;
  const words = text
    .toLowerCase()
    .split(/[^a-z\d]+/)
    .filter(Boolean);
  const vendor =
    words.length > 1 && /^[a-z]/.test(words[0]!) ? words.shift()!.slice(0, 31) : 'vendor';
  throw impossible(
    {
      en: `"${typed}" is not a compatible string in the format vendor,name`,
      zh: `“${typed}”不符合 厂商,名称 的 compatible 格式`,
    },
    `${vendor},${words.join('-').slice(0, 63) || 'name'}`,
  );
}

function checkedName(typed: string, fallback: string): string {
  if (/^[a-z_]\w*$/i.test(typed)) return typed;
  throw impossible(
    { en: `"${typed}" is not a valid devicetree name`, zh: `“${typed}”不是有效的设备树名称` },
    typed.replace(/\W+/g, '_').replace(/^[\d_]+|_$/g, '') || fallback,
  );
}

function checkedI2cAddress(given: WholeNumber = I2C_ADDRESS.usual): number {
  const address = numberIn(given, { en: 'The I2C address', zh: 'I2C 地址' });
  const { min, max } = I2C_ADDRESS;
  if (Number.isInteger(address) && address >= min && address <= max) return address;
  // Data sheets often give the address shifted left, with the read bit beside it.
  const meant = address > 0x7f && address <= 0xff ? address >> 1 : Math.round(address);
  throw impossible(
    {
      en: `A 7-bit I2C address is from ${hex(min, 2)} to ${hex(max, 2)}, without the read/write bit`,
      zh: `7 位 I2C 地址的范围是 ${hex(min, 2)} 到 ${hex(max, 2)}，不含读写位`,
    },
    hex(Math.min(Math.max(meant, min), max), 2),
  );
}

function checkedAddress(bus: Bus, given?: WholeNumber): number {
  if (bus === 'i2c') return checkedI2cAddress(given);
  return bus === 'spi'
    ? within(0, LAST_CHIP_SELECT, given ?? 0, { en: 'The chip select', zh: '片选编号' })
    : within(0, 0, given ?? 0, { en: 'With no bus chosen, the address', zh: '未选择总线时，地址' });
}

function driverOf(request: DriverRequest): Driver {
  const { bus = 'soc', zephyr = 'current' } = request;
  const compatible = checkedCompatible(request.compatible);
  return {
    compatible,
    // As Zephyr's devicetree generator spells it.
    token: compatible.toLowerCase().replace(/[^a-z\d]/g, '_'),
    bus,
    controller: checkedName(request.controller?.replace(/^&/, '') ?? `${bus}0`, `${bus}0`),
    address: checkedAddress(bus, request.address),
    legacy: zephyr === '2.7',
  };
}

/** The files of a new driver, for the application in `folder` if one is given. Nothing is written. */
export async function scaffoldDriver(request: DriverRequest, folder?: string): Promise<Scaffold> {
  const driver = driverOf(request);
  const { binding, source, header, overlay } = driverFiles(driver);
  const { board } = request;
  if (board) checkedName(board.replaceAll('/', '_'), 'nrf52dk_nrf52832');
  const node = await placeNode(overlay, driver.token, board || undefined, folder);
  const sourcePath = `src/drivers/${driver.token}.c`;
  return {
    drvCompat: driver.token,
    vendor: driver.compatible.split(',')[0]!,
    files: [
      { path: `dts/bindings/drivers/${driver.compatible}.yaml`, text: binding },
      { path: sourcePath, text: source },
      { path: `src/drivers/${driver.token}.h`, text: header },
      ...node.files,
    ],
    additions: [
      { path: 'CMakeLists.txt', line: `target_sources(app PRIVATE ${sourcePath})` },
      ...node.additions,
      ...(driver.bus === 'soc'
        ? []
        : [{ path: 'prj.conf', line: `CONFIG_${driver.bus.toUpperCase()}=y` }]),
    ],
  };
}
