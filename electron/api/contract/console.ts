import { z } from 'zod';
import { lineSettings, onPort } from './bench';
import { bytes, fileSource, speed, text } from './common';
import { subscription } from './operation';
import { heard, value } from './readings';

const encoding = z.enum(['utf-8', 'gbk']);
export type ConsoleEncoding = z.infer<typeof encoding>;

export const message = z.object({
  text: z.string().max(65_536),
  format: z.enum(['text', 'hex']).optional(),
  encoding: encoding.optional(),
  checksum: z.enum(['none', 'sum', 'xor', 'modbus']).optional(),
  lineEnd: z.enum(['none', 'cr', 'lf', 'crlf']).optional(),
});
export type ConsoleMessage = z.infer<typeof message>;

export const replyRule = z.object({
  when: z.string().min(1).max(200),
  match: z.enum(['text', 'hex', 'regex']),
  reply: message,
});
export type ReplyRule = z.infer<typeof replyRule>;

const chunk = z.object({
  port: z.string(),
  kind: z.enum(['received', 'sent', 'gap']),
  /** Milliseconds since 1970. */
  time: z.number(),
  bytes,
  /** How many lines the port's capture had finished before these bytes. */
  line: z.number(),
});
export type ConsoleChunk = z.infer<typeof chunk>;

const sent = z.object({ sent: z.number() });

export const consoleOperations = {
  /** Recent traffic, then what follows. `skipped` bytes were left out to keep up. */
  'console.watch': subscription(
    z.object({ ports: z.array(z.string()).max(16) }),
    z.object({ restart: z.boolean(), skipped: z.number(), chunks: z.array(chunk) }),
  ),
  /** Forgets the recent traffic. The capture keeps it. */
  'console.clear': { input: z.object({ ports: z.array(z.string()).max(16) }), output: z.void() },
  /** What is `typed` is not shown as sent: the board echoes it. */
  'console.send': {
    input: onPort.extend({ message, typed: z.boolean().optional() }),
    output: z.void(),
  },
  'console.repeat': subscription(
    onPort.extend({ message, everyMs: z.number().min(10).max(86_400_000) }),
    sent,
  ),
  'console.sendFile': subscription(
    onPort.extend({ file: fileSource, linePauseMs: z.number().min(0).max(10_000).optional() }),
    sent.extend({ of: z.number() }),
  ),
  'console.autoReply': subscription(
    onPort.extend({ rules: z.array(replyRule).max(32), encoding }),
    sent,
  ),
  'port.monitor': {
    local: true,
    input: lineSettings.partial().extend({
      port: z.string().min(1),
      board: z.string().optional(),
      probe: z.string().optional(),
      speed: speed.optional(),
      /** For `rtt`: the firmware, which says where its control block lies. */
      elf: z.string().min(1).optional(),
      seconds: z.number().positive().optional(),
      record: z.string().min(1).optional(),
      reconnect: z.boolean().optional(),
      send: z.array(message).optional(),
      report: z.enum(['bytes', 'values', 'nothing']),
    }),
    update: z.union([
      z.object({ listening: z.literal(true) }),
      /** Nothing at all has arrived for a while. */
      z.object({ silent: z.literal(true) }),
      z.object({ notice: text }),
      z.object({ bytes }),
      z.object({ values: z.array(value) }),
    ]),
    output: heard.extend({ capture: z.string() }),
  },
} as const;
