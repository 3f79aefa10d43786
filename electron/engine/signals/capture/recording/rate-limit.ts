import type { Notice } from '../../decode';

/** All that 20 Mbaud, the fastest rate a port can be set to, carries. */
const MAX_BYTES_A_SECOND = 2_000_000;
/** A shorter rush is only a buffer emptying. */
const SUSTAINED_SECONDS = 3;

const MEGABYTES = MAX_BYTES_A_SECOND / 1e6;

const TOO_FAST: Notice = {
  limit: 'rate',
  text: {
    en: `The data rate is above ${MEGABYTES} MB/s. Every byte read is kept, but charts may lag and a port with no flow control may overrun. Print less, or turn on flow control.`,
    zh: `数据速率超过每秒 ${MEGABYTES} MB。已读到的字节都会保留，但图表可能滞后，未启用流控的端口可能溢出。请减少输出或启用流控。`,
  },
};

/** Notes whether a stream has ever been faster than the stated limit. */
export class RateLimit {
  notice: Notice | undefined;
  private since = 0;
  private bytes = 0;

  add(bytes: number, seconds: number): void {
    if (seconds - this.since >= SUSTAINED_SECONDS) [this.since, this.bytes] = [seconds, 0];
    this.bytes += bytes;
    if (this.bytes > MAX_BYTES_A_SECOND * SUSTAINED_SECONDS) this.notice = TOO_FAST;
  }
}
