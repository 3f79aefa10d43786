import { join } from 'node:path';
import { afterAll, onTestFinished, vi } from 'vitest';
import { root } from '../../support/evb';
import { Guest } from '../harness/guest';
import type { UsbDevice } from './device';
import { engineAt } from './engine';
import { serveUsbIp } from './usbip';

export interface Cable {
  /** Resolves once the guest has noticed. */
  pull(): Promise<unknown>;
}

const RULES = '60-evb-bench.rules';
/** Waits until the kernel has bound its drivers to so many devices, and udev has seen them. */
const settle = (devices: number) => `
  count() { shopt -s nullglob; set -- /sys/bus/usb/drivers/usb/*-*; echo $#; }
  until [[ $(count) == ${devices} ]]; do sleep 0.5; done
  cat /sys/bus/usb/drivers/usb/*/bConfigurationValue
  udevadm settle`;

/** The guest as a computer on a bench. Each test begins with empty USB sockets. */
export async function usbHost() {
  const guest = await Guest.connect();
  afterAll(() => guest.close());
  await guest.shell(`
    [ -x /usr/bin/setfacl ] || { echo 'Install acl: without it, plugdev alone gets the probes'; exit 1; }
    modprobe -a vhci-hcd cdc-acm usbhid hid-generic
    usermod --groups dialout tester
    cp resources/udev/${RULES} /etc/udev/rules.d && udevadm control --reload`);

  let plugged = 0;
  const asTester = { user: 'tester' } as const;
  const evbCommand = (args: string[]) => ['node', join(root, 'out/evb.cjs'), ...args];

  return {
    guest,

    /** Starts `evb` as the ordinary user, until the test ends. */
    startEvb(...args: string[]) {
      const program = guest.start(evbCommand(args), asTester);
      onTestFinished(async () => void (program.kill('SIGKILL'), await program.finished));
      const ended = program.finished.then(({ stderr }) => Promise.reject(new Error(stderr)));
      ended.catch(() => undefined);
      return Object.assign(program, {
        /** Waits for an expectation, but only for as long as the command runs. */
        until: (expectation: PromiseLike<unknown>) => Promise.race([expectation, ended]),
      });
    },

    /** Starts `evb serve` as the ordinary user, and calls its engine as the window does. */
    async startEngine() {
      const args = ['serve', '--port', '0', '--no-token', '--json'];
      const server = guest.start(evbCommand(args), asTester);
      await vi.waitUntil(() => server.stdout.includes('\n'), { timeout: 300_000 });
      return engineAt(guest, JSON.parse(server.stdout).url);
    },

    /** The JSON result of a command that must succeed. */
    async evbJson(...args: string[]) {
      const { status, stdout, stderr } = await guest.run(evbCommand([...args, '--json']), asTester);
      if (status !== 0) throw new Error(`evb ${args.join(' ')} exited with ${status}: ${stderr}`);
      return JSON.parse(stdout);
    },

    /** Attaches the device with Debian's `usbip`, in the first free socket. */
    async plugIn(device: UsbDevice): Promise<Cable> {
      const server = await serveUsbIp(device);
      const port = await guest.forward(server.port);
      let pulled: Promise<unknown> | undefined;
      const pull = () => (pulled ??= (server.close(), guest.shell(settle(--plugged))));
      const attach = `usbip --tcp-port ${port} attach --remote 127.0.0.1 --busid ${server.busId}`;
      onTestFinished(async () => void (await pull()));
      await guest.shell(`${attach}\n${settle(++plugged)}`);
      return { pull };
    },

    /** Takes our udev rules away until the test ends. */
    async removeRules() {
      const reload = 'udevadm control --reload';
      await guest.shell(`rm /etc/udev/rules.d/${RULES} && ${reload}`);
      onTestFinished(async () => {
        await guest.shell(`cp resources/udev/${RULES} /etc/udev/rules.d && ${reload}`);
      });
    },
  };
}
