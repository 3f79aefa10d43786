equipment: 1
extends: scpi-meter
id: virtual-meter
name: Virtual multimeter
makers: [EVB Bench]
models: [Virtual Meter]
virtual: true
