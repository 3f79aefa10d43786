chips: 1
family: pan1080
title: PAN1080
# As Panchip's SDK lays it out.
bootloaderSize: 0x10000
# A pack's size for the flash may take in the calibration sector.
packs: { names: ^PAN108, ownMemories: true }
timer:
  clock: 16000000
  prescaler: { max: 255, divides: n+1 }
  widths: [24]
  channels: [1, 1, 1]
  minTicks: 2
  zephyr:
    needs: CONFIG_COUNTER_PANCHIP_TIMER{instance}=y, counting at TICK_HZ.
    # The SDK is Zephyr 2.7.
    includePrefix: ''
variants:
  - chip: PAN1080XA
    core: cortex-m0
    flash:
      - { name: FLASH, start: 0, size: 0x7F000, sector: 4096 }
    ram:
      - { name: SRAM, start: 0x20000000, size: 0x10000 }
    adc: &adc
      bits: 12
      vdd: 3.3
      high: vdd
      low: 1.2
      misprinted: 2
      hint:
        en: The vendor's high and low ranges. The low one's reference is 1.2 V, not the 2 V of its formula.
        zh: 即厂商文档的高压档和低压档。低压档的参考电压是 1.2 V，而非其公式中的 2 V。
  - chip: PAN1080XB
    core: cortex-m0
    flash:
      - { name: FLASH, start: 0, size: 0xFF000, sector: 4096 }
    ram:
      - { name: SRAM, start: 0x20000000, size: 0x10000 }
    adc: *adc
