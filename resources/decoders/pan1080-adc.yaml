# The ADC sample of Panchip's PAN1080 SDK. The format is described in docs/reference/decoders.md.
decoder: 1
series:
  adc.code: { unit: LSB }
  adc.volts: { unit: V, divide: 100 }
rules:
  - match: 'adc sampling data: 0x{adc.code:hex}'
  - match: 'The voltage value after amplified by 100 times is {adc.volts}'
  # The firmware goes on to print its buffer, which holds no measurement.
  - match: 'adc_read() failed'
    event: error
    voids: { series: [adc.code, adc.volts], through: adc.volts }
  - { match: 'Cannot get ADC device', event: error }
  - { match: 'Set up ADC channel failed', event: error }
