equipment: 1
extends: scpi-supply
id: virtual-supply
name: Virtual supply
makers: [EVB Bench]
models: [Virtual Supply]
virtual: true
