chips: 1
family: nrf52
title: nRF52
packs: { names: ^nRF52 }
timer:
  clock: 16000000
  fixedClock: true
  slowClock: 1000000
  prescaler: { max: 9, divides: 2^n }
  widths: [8, 16, 24, 32]
  channels: [4, 4, 4, 6, 6]
  zephyr:
    needs: 'in the overlay: &timer{instance} { status = "okay"; prescaler = <{prescaler}>; };'
  library: nrfx
variants:
  - chip: nRF52832
    core: cortex-m4
    flash:
      - { name: FLASH, start: 0, size: 0x80000, sector: 4096 }
    uicr:
      - { name: UICR, start: 0x10001000, size: 0x1000, sector: 4096 }
    ram:
      - { name: RAM, start: 0x20000000, size: 0x10000 }
    adc: &adc
      bits: 12
      vdd: 3
      high: 3.6
      low: vdd
      hint:
        en: A gain of 1/6 against the internal 0.6 V, as in the samples, or of 1/4 against VDD/4.
        zh: 增益 1/6、内部 0.6 V 参考（示例所用），或增益 1/4、VDD/4 参考。
  - chip: nRF52840
    core: cortex-m4
    flash:
      - { name: FLASH, start: 0, size: 0x100000, sector: 4096 }
    uicr:
      - { name: UICR, start: 0x10001000, size: 0x1000, sector: 4096 }
    ram:
      - { name: RAM, start: 0x20000000, size: 0x40000 }
    adc: *adc
