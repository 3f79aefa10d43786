# yaml-language-server: $schema=plan.schema.json
plan: 1
title: { en: PAN1080 ADC, zh: PAN1080 ADC 验证 }
description:
  en: Flashes the ADC sample, then compares a single and a burst conversion with a multimeter at three voltages. VDD must be 3.3 V.
  zh: 烧录 ADC 示例，在三个电压下将单次转换和多次转换的结果与万用表读数比对。VDD 须为 3.3 V。
boards: [pan1080xa, pan1080xb]
steps:
  - confirm:
      en: The USB cable and the probe are connected, and the UART is wired for this package
      zh: USB 线和调试器已连接，串口已按芯片封装接好
    wiring: true
  - flash: sample:adc
    title: { en: Flash the ADC sample, zh: 烧录 ADC 示例 }
  - expect: { event: boot }
    within: 5s
    title: { en: The board boots, zh: 开发板正常启动 }
  - repeat: [1.0 V, 2.52 V, 3.0 V]
    as: level
    steps:
      - ask:
          en: Apply about ${level} between P20 and GND. What does the multimeter read?
          zh: 在 P20 与 GND 之间施加约 ${level}，万用表读数是多少？
        title:
          en: Multimeter at ${level}
          zh: ${level} 万用表读数
        as: applied
        unit: V
        apply: level
      # The sample converts every 5 s. The tolerance allows for its 10 mV steps, and for
      # its ideal formula, which ignores the factory calibration.
      - measure: adc.volts
        title:
          en: Single conversion at ${level}
          zh: ${level} 单次转换
        conversion: single
        samples: 1
        within: 15s
        mean: { near: applied, tolerance: 50 mV }
      - measure: adc.volts
        title:
          en: Burst conversion at ${level}
          zh: ${level} 多次转换
        conversion: burst
        samples: 1
        within: 15s
        mean: { near: applied, tolerance: 50 mV }
