chips: 1
family: nrf53
title: nRF53
cores:
  - accessPort: 0
  - accessPort: 1
    owns: [{ start: 0x01000000, size: 0x1000000 }, { start: 0x21000000, size: 0x1000000 }]
# OpenOCD's configuration for the nRF5340 warns of failures above this.
defaultSpeed: 2MHz
packs: { names: ^nRF5340, ownMemories: true }
variants:
  - chip: nRF5340
    core: cortex-m33
    flash:
      - { name: FLASH, start: 0, size: 0x100000, sector: 4096 }
      - { name: NET_FLASH, start: 0x01000000, size: 0x40000, sector: 2048 }
    uicr:
      - { name: UICR, start: 0x00FF8000, size: 0x1000, sector: 4096 }
      - { name: NET_UICR, start: 0x01FF8000, size: 0x800, sector: 2048 }
    ram:
      - { name: RAM, start: 0x20000000, size: 0x80000 }
      - { name: NET_RAM, start: 0x21000000, size: 0x10000 }
    adc:
      bits: 12
      vdd: 3
      high: 3.6
      low: vdd
      hint:
        en: A gain of 1/6 against the internal 0.6 V, as in the samples, or of 1/4 against VDD/4.
        zh: 增益 1/6、内部 0.6 V 参考（示例所用），或增益 1/4、VDD/4 参考。
