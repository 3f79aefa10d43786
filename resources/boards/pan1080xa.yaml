board: 1
id: pan1080xa
name: PAN1080 XA EVB
chip: PAN1080XA
console: { baud: 921600 }
pinLimits: { USB: 5.25 }
zephyr: { board: pan108xxa1_evb, prefixes: [pan108xxa, pan1080xa] }
wiring:
  - id: qfn32-lqfp64
    title: { en: QFN32 or LQFP64, zh: QFN32 或 LQFP64 }
    jumpers: [{ from: TX0, to: P00 }, { from: RX0, to: P01 }]
    adcPin: P20
  - id: qfn48
    title: { en: QFN48, zh: QFN48 }
    jumpers: [{ from: TX0, to: P30 }, { from: RX0, to: P31 }]
    adcPin: P20
    note:
      en: QFN48 firmware drives P30. Remove any voltage source from that pin first.
      zh: QFN48 固件会驱动 P30，请先断开该引脚上的外部电压。
  - id: early-sdk
    title: { en: Early SDK (UART1), zh: 早期 SDK（UART1） }
    jumpers: [{ from: TX, to: P06 }, { from: RX, to: P07 }]
    adcPin: P30
    note:
      en: For firmware built with the early SDK. The bundled samples do not print here.
      zh: 适用于早期 SDK 编译的固件。内置示例不会从这组引脚输出。
samples:
  - id: demo
    title: { en: ADC and counter, zh: ADC 与计数器 }
    builds: { qfn32-lqfp64: pan1080-demo, qfn48: pan1080-demo-qfn48 }
  - id: adc
    title: { en: ADC, zh: ADC }
    builds: { qfn32-lqfp64: pan1080-adc, qfn48: pan1080-adc-qfn48 }
  - id: counter
    title: { en: Counter, zh: 计数器 }
    builds: { qfn32-lqfp64: pan1080-counter, qfn48: pan1080-counter-qfn48 }
features:
  cores: ['Cortex-M0, 64 MHz']
  pins: [{ en: 'Up to 48 GPIO, by package', zh: 最多 48 个 GPIO，视封装而定 }, QFN32, QFN48, LQFP64]
  peripherals: [ADC, 3 × TIMER, UART, SPI, I²C, I²S, PWM, USB, QDEC, KSCAN, DMA]
  radios: [Bluetooth LE, 2.4 GHz]
  power: [USB]
