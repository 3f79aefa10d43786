import { JLinkStandIn, type JLinkOptions } from '../jlink/usb-stand-in';

export type StLinkOptions = JLinkOptions;

/** An ST-Link as the `usb` package presents it. On USB it differs from a J-Link only in its IDs. */
export class StLinkStandIn extends JLinkStandIn {
  override readonly vendorId = 0x0483;

  constructor(options: StLinkOptions) {
    super({ serialNumber: '066DFF485550755187121723', ...options });
  }
}
