chips: 1
family: stm32g0
title: STM32G0
packs: { names: ^STM32G0 }
variants:
  - chip: STM32G071RB
    core: cortex-m0+
    flash:
      - { name: FLASH, start: 0x08000000, size: 0x20000, sector: 2048 }
    ram:
      - { name: RAM, start: 0x20000000, size: 0x9000 }
    algorithm: ../algorithms/stm32g0.FLM
    adc: { bits: 12, vdd: 3.3, high: vdd, low: vdd }
