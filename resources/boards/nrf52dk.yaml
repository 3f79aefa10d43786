board: 1
id: nrf52dk
name: nRF52 DK
chip: nRF52832
console: { baud: 115200, dtr: true, portIndex: 0 }
pinLimits: { USB: 5.25 }
zephyr: { board: nrf52dk/nrf52832, prefixes: [nrf52dk, nrf52_pca10040] }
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
    builds: { kit: nrf52dk-demo }
  - id: adc
    title: { en: ADC, zh: ADC }
    builds: { kit: nrf52dk-adc }
  - id: counter
    title: { en: Counter, zh: 计数器 }
    builds: { kit: nrf52dk-counter }
leds:
  - { name: LED 1, pin: P0.17 }
  - { name: LED 2, pin: P0.18 }
  - { name: LED 3, pin: P0.19 }
  - { name: LED 4, pin: P0.20 }
buttons:
  - { name: Button 1, pin: P0.13 }
  - { name: Button 2, pin: P0.14 }
  - { name: Button 3, pin: P0.15 }
  - { name: Button 4, pin: P0.16 }
features:
  cores: ['Cortex-M4F, 64 MHz']
  pins: [32 GPIO, { en: Arduino headers, zh: Arduino 接口 }]
  peripherals: [ADC, 5 × TIMER, UART, SPI, I²C, I²S, PWM, PDM, QDEC]
  radios: [Bluetooth LE, Bluetooth Mesh, ANT, 2.4 GHz, NFC]
  power: [USB, CR2032, { en: Current measurement, zh: 电流测量 }]
