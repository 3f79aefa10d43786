import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ReplyRules, type ReplyRule } from '../../../electron/engine/signals/console/reply-rules';

const rule = (match: ReplyRule['match'], when: string, text: string) => ({
  match,
  when,
  reply: { text },
});

function answers(rules: ReplyRules, ...chunks: (string | Uint8Array)[]) {
  const replies: string[] = [];
  for (const chunk of chunks)
    rules.read(Buffer.from(chunk), (reply) => replies.push(String(reply)));
  return replies;
}

test('each rule answers once for each match, wherever the stream is cut', () => {
  const stream = Buffer.concat([
    Buffer.from('\x1b[32mtemp\x1b[0m=41 temp=42\r\ntemp=x\r\n就绪\n'),
    Uint8Array.of(0xaa, 0xaa, 0x55, 0xaa, 0x55),
    Buffer.from('\nlogin: '),
  ]);
  fc.assert(
    fc.property(fc.nat(stream.length), fc.nat(stream.length), (a, b) => {
      const rules = new ReplyRules(
        [
          rule('regex', '^temp=\\d+', 'fan'),
          rule('text', 'login:', 'root'),
          rule('text', '就绪', 'go'),
          rule('hex', 'AA 55', 'ack'),
        ],
        'utf-8',
      );
      const cuts = [0, Math.min(a, b), Math.max(a, b)];
      const chunks = cuts.map((cut, index) => stream.subarray(cut, cuts[index + 1]));
      expect(answers(rules, ...chunks).sort()).toEqual(['ack', 'ack', 'fan', 'go', 'root']);
    }),
  );
});

test('GBK is matched as text', () => {
  const rules = new ReplyRules([rule('text', '电压', 'ok')], 'gbk');
  expect(answers(rules, Uint8Array.of(0xb5, 0xe7, 0xd1), Uint8Array.of(0xb9))).toEqual(['ok']);
});

test('a pattern that would backtrack for ever ends, and an unusable one is refused', () => {
  const rules = new ReplyRules([rule('regex', '^(a+)+$', 'x')], 'utf-8', () => 0);
  expect(answers(rules, `${'a'.repeat(1000)}b${'a'.repeat(1e6)}\n`)).toEqual([]);
  for (const pattern of ['(', '(?=a)', '(a)\\1', 'a{999}b{999}']) {
    expect(() => new ReplyRules([rule('regex', pattern, 'x')], 'utf-8')).toThrow(/cannot be used/);
  }
});

test('a heartbeat is answered on and on, but a rapid exchange stops', () => {
  let now = 0;
  const rules = new ReplyRules([rule('text', 'ping', 'pong')], 'utf-8', () => now);
  for (; now < 500_000; now += 1000) expect(answers(rules, 'ping\n')).toEqual(['pong']);
  expect(() => answers(rules, 'ping\n'.repeat(101))).toThrow('after 100 replies');
});

test('rules that take too much of the engine’s time stop', () => {
  let now = 0;
  const rules = new ReplyRules([rule('regex', 'x', 'y')], 'utf-8', () => (now += 5));
  expect(() => answers(rules, 'line\n'.repeat(100))).toThrow('rules are too slow');
});
