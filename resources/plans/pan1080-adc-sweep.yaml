# yaml-language-server: $schema=plan.schema.json
plan: 1
title: { en: PAN1080 ADC sweep, zh: PAN1080 ADC 扫描 }
description:
  en: Sweeps P20 through 33 voltages with a supply and a multimeter, and measures the ADC's gain, offset, non-linearity, noise and stuck bits. Wire both between P20 and GND first. VDD must be 3.3 V.
  zh: 用程控电源和万用表在 P20 上扫描 33 个电压，测量 ADC 的增益、失调、非线性、噪声和卡死位。请先将两者接在 P20 与 GND 之间。VDD 须为 3.3 V。
boards: [pan1080xa, pan1080xb]
maxVolts: 3.2 V
steps:
  # The demo converts every 20 ms. The ADC sample would need 5 s for each point.
  - flash: sample:demo
    title: { en: Flash the demo sample, zh: 烧录演示示例 }
  - expect: { event: boot }
    within: 5s
    title: { en: The board boots, zh: 开发板正常启动 }
  # These limits find a faulty board. They are not the chip maker's figures.
  - sweep: adc.code
    title: { en: Sweep P20 from 0.1 V to 3.2 V, zh: 在 P20 上从 0.1 V 扫描到 3.2 V }
    from: 0.1 V
    to: 3.2 V
    points: 33
    amps: 10 mA
    pin: P20
    gain: { min: -3, max: 3 }
    offset: { min: -40, max: 40 }
    nonLinearity: { max: 16 }
    noise: { max: 8 }
