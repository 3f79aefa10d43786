board: 1
id: nrf5340dk
name: nRF5340 DK
chip: nRF5340
# From version 2.0.0 of the kit, the first port is the network core's.
console: { baud: 115200, dtr: true, portIndex: 1 }
pinLimits: { USB: 5.25 }
zephyr: { board: nrf5340dk/nrf5340/cpuapp, prefixes: [nrf5340dk] }
wiring:
  - id: kit
    title: { en: As delivered, zh: 出厂状态 }
    jumpers: []
    adcPin: P0.04
    note:
      en: P0.04 is A0 on the Arduino header. The kit's VDD is only 3.0 V.
      zh: P0.04 即 Arduino 接口的 A0。该开发板的 VDD 仅为 3.0 V。
samples:
  - id: demo
    title: { en: ADC and counter, zh: ADC 与计数器 }
    builds: { kit: nrf5340dk-demo }
  - id: adc
    title: { en: ADC, zh: ADC }
    builds: { kit: nrf5340dk-adc }
  - id: counter
    title: { en: Counter, zh: 计数器 }
    builds: { kit: nrf5340dk-counter }
leds:
  - { name: LED 1, pin: P0.28 }
  - { name: LED 2, pin: P0.29 }
  - { name: LED 3, pin: P0.30 }
  - { name: LED 4, pin: P0.31 }
buttons:
  - { name: Button 1, pin: P0.23 }
  - { name: Button 2, pin: P0.24 }
  - { name: Button 3, pin: P0.08 }
  - { name: Button 4, pin: P0.09 }
features:
  cores:
    - { en: 'Cortex-M33F, 128 MHz (application)', zh: Cortex-M33F，128 MHz（应用核） }
    - { en: 'Cortex-M33, 64 MHz (network)', zh: Cortex-M33，64 MHz（网络核） }
  pins: [48 GPIO, { en: Arduino headers, zh: Arduino 接口 }]
  peripherals: [ADC, 3 × TIMER, UART, SPI, I²C, I²S, PWM, PDM, QDEC, USB, QSPI, CryptoCell-312]
  radios:
    [Bluetooth LE, Bluetooth Mesh, ANT, 2.4 GHz, NFC, 'IEEE 802.15.4 (Thread, Zigbee, Matter)']
  power:
    [
      USB,
      CR2032,
      { en: Li-Po battery, zh: 锂聚合物电池 },
      { en: Current measurement, zh: 电流测量 },
    ]
