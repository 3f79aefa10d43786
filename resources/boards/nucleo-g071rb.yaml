board: 1
id: nucleo-g071rb
name: NUCLEO-G071RB
chip: STM32G071RB
console: { baud: 115200 }
pinLimits: { USB: 5.25 }
zephyr: { board: nucleo_g071rb, prefixes: [nucleo_g071rb] }
features:
  cores: ['Cortex-M0+, 64 MHz']
  pins: [60 GPIO, { en: Arduino headers, zh: Arduino 接口 }, ST morpho]
  peripherals: [ADC, DAC, TIMER, UART, SPI, I²C, I²S, PWM, DMA]
  power: [USB, { en: Current measurement, zh: 电流测量 }]
