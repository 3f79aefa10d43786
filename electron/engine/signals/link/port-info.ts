export interface PortInfo {
  path: string;
  /** The USB-UART chip or probe, where its IDs are known. */
  bridge?: string;
  manufacturer?: string;
  serialNumber?: string;
  /** Four lower-case hex digits each. */
  vendorId?: string;
  productId?: string;
  /** The USB socket, in the system's own words. It tells apart bridges with no serial number. */
  location?: string;
}

/** By `vendor:product`, or by the vendor alone. */
const BRIDGES: Record<string, string> = {
  '1a86:7523': 'CH340',
  '1a86:7522': 'CH340',
  '1a86:5523': 'CH341',
  '1a86:55d2': 'CH342',
  '1a86:55d3': 'CH343',
  '1a86:55d4': 'CH9102',
  '1a86:8010': 'WCH-Link',
  '1a86:8011': 'WCH-Link',
  '1a86:8012': 'WCH-Link',
  '10c4:ea60': 'CP2102',
  '10c4:ea70': 'CP2105',
  '10c4:ea71': 'CP2108',
  '0403:6001': 'FT232R',
  '0403:6010': 'FT2232',
  '0403:6011': 'FT4232',
  '0403:6014': 'FT232H',
  '0403:6015': 'FT-X',
  '067b:2303': 'PL2303',
  '0d28:0204': 'DAPLink',
  '2e8a:000c': 'Raspberry Pi Debug Probe',
  '1fc9:0090': 'LPC-Link2',
  '1fc9:0143': 'MCU-Link',
  '0483:374b': 'ST-Link',
  '0483:3752': 'ST-Link',
  '0483:374e': 'ST-Link',
  '0483:374f': 'ST-Link',
  '0483:3753': 'ST-Link',
  '0483:3754': 'ST-Link',
  '0483:3757': 'ST-Link',
  '1366': 'J-Link',
};

function describe({ path, manufacturer, serialNumber, location, ...ids }: PortInfo): PortInfo {
  const vendorId = ids.vendorId?.toLowerCase();
  const productId = ids.productId?.toLowerCase();
  const bridge = vendorId && (BRIDGES[`${vendorId}:${productId}`] ?? BRIDGES[vendorId]);
  const details = Object.entries({
    bridge,
    manufacturer,
    serialNumber,
    vendorId,
    productId,
    location,
  });
  return { path, ...Object.fromEntries(details.filter(([, value]) => value)) };
}

/** Names the bridges, and puts USB ports first and COM9 before COM10. No port is left out. */
export function describePorts(ports: PortInfo[]): PortInfo[] {
  return ports
    .map(describe)
    .sort(
      (a, b) =>
        Number(!a.vendorId) - Number(!b.vendorId) ||
        a.path.localeCompare(b.path, 'en', { numeric: true }),
    );
}
