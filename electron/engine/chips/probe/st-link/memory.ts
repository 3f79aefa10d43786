import {
  Memory,
  requireAligned,
  splitAtWords,
  withinTarSpans,
  wordAbove,
  wordBelow,
  type BusAccess,
  type Range,
} from '../memory';
import type { StLinkCommands } from './commands';
import { littleEndian } from './protocol';

/** Runs one access when the probe is free and the chip awake. A `block` is harmless to repeat. */
export type Attempt = <Result>(
  access: (commands: StLinkCommands) => Promise<Result>,
  options?: { block: boolean },
) => Promise<Result>;

/** Memory by an ST-Link's block commands. */
export class StLinkMemory extends Memory {
  constructor(
    private readonly port: number,
    /** Keeps the accesses of one call together. */
    private readonly inTurn: <Result>(
      work: (attempt: Attempt) => Promise<Result>,
    ) => Promise<Result>,
  ) {
    super();
  }

  async access(list: BusAccess[]): Promise<number[]> {
    list.forEach(requireAligned);
    return this.inTurn(async (attempt) => {
      const words: number[] = [];
      for (const access of list) {
        const word = await attempt((commands) => this.accessOnce(commands, access));
        if (word !== undefined) words.push(word);
      }
      return words;
    });
  }

  readRanges(ranges: Range[]): Promise<Uint8Array[]> {
    return this.inTurn(async (attempt) => {
      const results: Uint8Array[] = [];
      for (const { address, length } of ranges) {
        const blocks: Buffer[] = [];
        for (const span of withinTarSpans(wordBelow(address), wordAbove(address + length))) {
          const read = (commands: StLinkCommands): Promise<Buffer> =>
            commands.readBlock(this.port, 32, span.address, span.length);
          blocks.push(await attempt(read, { block: true }));
        }
        const skipped = address % 4;
        results.push(new Uint8Array(Buffer.concat(blocks).subarray(skipped, skipped + length)));
      }
      return results;
    });
  }

  async write(address: number, data: Uint8Array): Promise<void> {
    const { edges, spans } = splitAtWords(address, data);
    await this.access(edges);
    await this.inTurn(async (attempt) => {
      for (const span of spans) {
        await attempt((commands) => commands.writeBlock(this.port, 32, span.address, span.data), {
          block: true,
        });
      }
    });
  }

  private async accessOnce(
    commands: StLinkCommands,
    { address, value, bits = 32 }: BusAccess,
  ): Promise<number | undefined> {
    const [{ port }, length] = [this, bits / 8];
    const isPlainWord = bits === 32 && port === 0;
    if (value === undefined) {
      if (isPlainWord) return commands.readWord(address);
      return (await commands.readBlock(port, bits, address, length)).readUIntLE(0, length);
    }
    await (isPlainWord
      ? commands.writeWord(address, value)
      : commands.writeBlock(port, bits, address, Uint8Array.from(littleEndian(value, length))));
    return undefined;
  }
}
