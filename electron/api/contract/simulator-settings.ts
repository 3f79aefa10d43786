// Apart from the schemas, so that the page can use these without zod.

export const INTERFACE_NAME = /^[a-z][\w.-]{0,14}$/i;

/** What a new session has where nothing is given. */
export const SESSION_DEFAULTS = {
  seed: null,
  use_real_time: true,
  timeout_seconds: 300,
  stop_at_seconds: null,
  separate_stdout: false,
  memory_mb: 256,
  disk_mb: 64,
  max_processes: 128,
  debug_config: { enabled: false },
  coverage_enabled: false,
  asan_enabled: false,
  ubsan_enabled: false,
  tap_interfaces: [],
  can_devices: [],
  bluetooth_config: { enabled: false },
  uart_forwarding: { enabled: false },
  pcap_enabled: false,
};

/** The least and the most of each whole number. */
export const SESSION_RANGES = {
  seed: [0, 0xffffffff],
  memory_mb: [16, 4096],
  disk_mb: [4, 256],
  max_processes: [8, 1024],
  gdb_port: [0, 65535],
} as const;

export const MAX_SECONDS = { timeout_seconds: 604_800, stop_at_seconds: 1e9 };
