import { catalogue } from './catalogue';

export const doctor = catalogue(
  {
    title: 'Doctor',
    again: 'Check again',
    checking: 'Checking this computer…',
    healthy: 'No faults found. Doctor only checks, and changes nothing.',
    warnings: 'No faults found. Warnings: {{number}}. Each is shown below with its fix.',
    faults: 'Faults found: {{number}}. Each is shown below with its fix.',
    copyReport: 'Copy report',
    bugReport: {
      save: 'Save bug report',
      holds:
        'One ZIP file with these findings and the log. It contains no firmware, captures or token.',
      kind: 'ZIP file',
      saved: 'Saved {{name}}. Attach it to your bug report.',
    },
    copyCommand: 'Copy command',
    copied: 'Copied',
    groups: {
      probes: 'Debug probes',
      ports: 'Serial ports',
      system: 'This computer',
      tools: 'Tools',
    },
    status: { ok: 'OK', note: 'Note', warning: 'Warning', fault: 'Fault' },
  },
  {
    title: '诊断',
    again: '重新检查',
    checking: '正在检查本机…',
    healthy: '未发现故障。诊断只做检查，不会更改任何内容。',
    warnings: '未发现故障。有 {{number}} 项警告，解决方法见下。',
    faults: '发现 {{number}} 项故障，解决方法见下。',
    copyReport: '复制报告',
    bugReport: {
      save: '保存问题报告',
      holds: '一个 ZIP 文件，内含诊断结果和日志，不含固件、采集记录或令牌。',
      kind: 'ZIP 文件',
      saved: '已保存 {{name}}。反馈问题时请附上它。',
    },
    copyCommand: '复制命令',
    copied: '已复制',
    groups: { probes: '调试器', ports: '串口', system: '本机', tools: '工具' },
    status: { ok: '正常', note: '提示', warning: '警告', fault: '故障' },
  },
);
