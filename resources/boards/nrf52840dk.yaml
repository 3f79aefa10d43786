board: 1
id: nrf52840dk
name: nRF52840 DK
chip: nRF52840
console: { baud: 115200, dtr: true, portIndex: 0 }
pinLimits: { USB: 5.25 }
zephyr: { board: nrf52840dk/nrf52840, prefixes: [nrf52840dk, nrf52840_pca10056] }
wiring:
  - id: kit
    title: { en: As delivered, zh: 出厂状态 }
    jumpers: []
    adcPin: P0.03
    note:
      en: P0.03 is A0 on the Arduino header. The kit's VDD is only 3.0 V.
      zh: P0.03 即 Arduino 接口的 A0。该开发板的 VDD 仅为 3.0 V。
samples:
  - id: demo
    title: { en: ADC and counter, zh: ADC 与计数器 }
    builds: { kit: nrf52840dk-demo }
  - id: adc
    title: { en: ADC, zh: ADC }
    builds: { kit: nrf52840dk-adc }
  - id: counter
    title: { en: Counter, zh: 计数器 }
    builds: { kit: nrf52840dk-counter }
leds:
  - { name: LED 1, pin: P0.13 }
  - { name: LED 2, pin: P0.14 }
  - { name: LED 3, pin: P0.15 }
  - { name: LED 4, pin: P0.16 }
buttons:
  - { name: Button 1, pin: P0.11 }
  - { name: Button 2, pin: P0.12 }
  - { name: Button 3, pin: P0.24 }
  - { name: Button 4, pin: P0.25 }
features:
  cores: ['Cortex-M4F, 64 MHz']
  pins: [48 GPIO, { en: Arduino headers, zh: Arduino 接口 }]
  peripherals: [ADC, 5 × TIMER, UART, SPI, I²C, I²S, PWM, PDM, QDEC, USB, QSPI, CryptoCell-310]
  radios:
    [Bluetooth LE, Bluetooth Mesh, ANT, 2.4 GHz, NFC, 'IEEE 802.15.4 (Thread, Zigbee, Matter)']
  power:
    [
      USB,
      CR2032,
      { en: Li-Po battery, zh: 锂聚合物电池 },
      { en: Current measurement, zh: 电流测量 },
    ]
