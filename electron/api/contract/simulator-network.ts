import { z } from 'zod';
import { baud, bytes } from './common';
import { INTERFACE_NAME } from './simulator-settings';

const interfaceName = z.string().regex(INTERFACE_NAME, 'expected an interface name');
const devicePath = z.string().min(1).max(200);
const port = z.int().min(1).max(65535);
const uart = z.int().min(0).max(15).optional().describe('The UART of the program; default 1');
const addressing = {
  ip_address: z.ipv4().optional().describe('Of the program'),
  netmask: z.ipv4().optional(),
  gateway: z.ipv4().optional().describe('Of the other end'),
};
const forward = z.strictObject({
  protocol: z.enum(['tcp', 'udp']).optional(),
  host_port: port,
  port,
});

/** The part of a session's configuration that connects it to something. */
export const networkConfig = z.object({
  tap_interfaces: z
    .array(
      z.strictObject({
        name: interfaceName,
        host_interface: interfaceName.optional(),
        ...addressing,
        enable_bridge: z.boolean().optional(),
        bridge_interface: interfaceName.optional(),
        enable_pasta: z.boolean().optional(),
        forward_ports: z.array(forward).max(16).optional(),
      }),
    )
    .max(8),
  can_devices: z
    .array(
      z.strictObject({
        name: interfaceName,
        host_device: devicePath.optional(),
        bitrate: z.int().positive().optional(),
      }),
    )
    .max(8),
  bluetooth_config: z.strictObject({
    enabled: z.boolean(),
    transport: z.enum(['hci', 'socket', 'uart']).optional(),
    hci_device: devicePath.optional(),
    baud_rate: baud.optional(),
    uart,
  }),
  uart_forwarding: z.strictObject({
    enabled: z.boolean(),
    mode: z.enum(['tun']).optional(),
    uart,
    host_interface: interfaceName.optional(),
    ...addressing,
    mtu: z.int().min(68).max(65535).optional(),
    host_device_path: devicePath.optional(),
    baud_rate: baud.optional(),
  }),
  pcap_enabled: z.boolean(),
});

export const simulatorNetworkOperations = {
  'simulator.pcap': { input: z.object({ id: z.string() }), output: z.object({ bytes }) },
} as const;
