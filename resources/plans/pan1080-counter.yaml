# yaml-language-server: $schema=plan.schema.json
plan: 1
title: { en: PAN1080 counter, zh: PAN1080 计数器验证 }
description:
  en: Flashes the counter sample, then checks the interrupt latency and the rate of 50 interrupts per second.
  zh: 烧录计数器示例，检查中断延迟，并确认每秒中断 50 次。
boards: [pan1080xa, pan1080xb]
steps:
  - confirm:
      en: The USB cable and the probe are connected, and the UART is wired for this package
      zh: USB 线和调试器已连接，串口已按芯片封装接好
    wiring: true
  - flash: sample:counter
    title: { en: Flash the counter sample, zh: 烧录计数器示例 }
  - expect: { event: boot }
    within: 5s
    title: { en: The board boots, zh: 开发板正常启动 }
  - measure: counter.latency
    title: { en: Interrupt latency, zh: 中断延迟 }
    samples: 100
    within: 20s
    each: { max: 25 µs }
  # The 320000 in the log is fixed text, so only another clock shows a wrong rate.
  - measure: counter.measured
    title: { en: 50 interrupts a second, zh: 每秒 50 次中断 }
    samples: 200
    within: 30s
    interval: { near: 20 ms, tolerance: 5% }
