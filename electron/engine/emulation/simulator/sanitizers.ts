const MAX_FINDINGS = 1000;
const MAX_FRAMES = 32;

const UBSAN = /^(.+?)(?::(\d+))?(?::\d+)?: runtime error: (.*)$/;
const ASAN = /ERROR: AddressSanitizer: (.*)$/;
const LEAK = /^(?:Direct|Indirect) leak of \d+ byte/;
const SUMMARY = /^SUMMARY: AddressSanitizer: ([a-zA-Z][\w-]*)/;
const FRAME = /^\s*#(\d+) 0x[\da-f]+ +(?:in )?(.*)$/;
const SOURCE = /^(.*) (\S+?):(\d+)(?::\d+)?$/;
const RUNTIME = /libsanitizer|compiler-rt|sysdeps\//;

/** UBSan does not name the check that failed, so its wording tells. */
const UBSAN_KINDS: [RegExp, string][] = [
  [/^signed integer overflow|^negation of|^division of/, 'signed-integer-overflow'],
  [/^division by zero/, 'division-by-zero'],
  [/^(left )?shift /, 'invalid-shift'],
  [/out of bounds/, 'index-out-of-bounds'],
  [/null pointer/, 'null-pointer'],
  [/misaligned/, 'misaligned-address'],
  [/insufficient space/, 'object-size'],
  [/not a valid value/, 'invalid-value'],
  [/outside the range of representable/, 'float-cast-overflow'],
  [/^pointer index|offset/, 'pointer-overflow'],
  [/unreachable/, 'unreachable'],
];

export interface Finding {
  tool: 'asan' | 'ubsan';
  kind: string;
  file: string | null;
  line: number | null;
  function: string | null;
  count: number;
  message: string;
  stack: string[];
}

export interface SanitizerReport {
  total: number;
  by_kind: Record<string, number>;
  findings: Finding[];
}

export const NO_FINDINGS: SanitizerReport = { total: 0, by_kind: {}, findings: [] };

function count(groups: Map<string, Finding>, finding: Finding): void {
  const key = [finding.tool, finding.kind, finding.file, finding.line].join('\n');
  const earlier = groups.get(key);
  if (earlier) groups.set(key, { ...earlier, count: earlier.count + 1 });
  else if (groups.size < MAX_FINDINGS) groups.set(key, finding);
}

/** Reads a program's standard error, and groups findings by kind and source line. */
export class Findings {
  private readonly groups = new Map<string, Finding>();
  private current?: Finding;
  private stackEnded = false;

  read(text: string): void {
    const ubsan = text.includes(': runtime error: ') ? UBSAN.exec(text) : null;
    const fault = ASAN.exec(text)?.[1];
    if (ubsan) {
      const [, file = '', line, message = ''] = ubsan;
      const kind = UBSAN_KINDS.find(([wording]) => wording.test(message))?.[1] ?? 'other';
      this.begin({ tool: 'ubsan', kind, message, file, line: line ? Number(line) : null });
    } else if (fault !== undefined) {
      this.begin({ tool: 'asan', kind: fault.split(' ')[0] ?? '', message: fault });
    } else if (LEAK.test(text)) {
      this.begin({ tool: 'asan', kind: 'memory-leak', message: text.replace(/ allocated.*/, '') });
    } else if (this.current) this.continue(this.current, text);
  }

  report(): SanitizerReport {
    const groups = new Map(this.groups);
    if (this.current) count(groups, this.current);
    const findings = [...groups.values()].sort((a, b) => b.count - a.count);
    const kinds = new Map<string, number>();
    for (const { kind, count } of findings) kinds.set(kind, (kinds.get(kind) ?? 0) + count);
    const total = findings.reduce((sum, finding) => sum + finding.count, 0);
    return { total, by_kind: Object.fromEntries(kinds), findings };
  }

  private begin(known: Pick<Finding, 'tool' | 'kind' | 'message'> & Partial<Finding>): void {
    if (this.current) count(this.groups, this.current);
    this.current = { file: null, line: null, function: null, count: 1, stack: [], ...known };
    this.stackEnded = false;
  }

  private continue(finding: Finding, text: string): void {
    // The summary has the kind's proper name: "double-free" for "attempting double-free".
    const summary = SUMMARY.exec(text)?.[1];
    if (summary && finding.tool === 'asan') finding.kind = summary;
    const [, level, frame] = FRAME.exec(text) ?? [];
    if (frame === undefined) return;
    // Later stacks say where the memory was allocated and freed.
    this.stackEnded ||= Number(level) !== finding.stack.length || Number(level) >= MAX_FRAMES;
    if (this.stackEnded) return;
    finding.stack.push(frame.slice(0, 300));
    const [, name = null, file, line] = SOURCE.exec(frame) ?? [];
    if (!file || RUNTIME.test(file) || finding.function !== null) return;
    finding.function = name;
    finding.file ??= file;
    finding.line ??= Number(line);
  }
}
