# The counter sample of Panchip's PAN1080 SDK. The format is described in docs/reference/decoders.md.
decoder: 1
series:
  counter.expected: { unit: ticks }
  counter.measured: { unit: ticks }
  counter.latency: { unit: µs }
rules:
  - match: 'isr,expect counter is {counter.expected}, meas count is {counter.measured}'
  - { match: 'Unexpected callback', event: error }
  - { match: 'Cannot get timer0 device', event: error }
  - { match: 'Counter failed to ', event: error }
counter:
  expected: counter.expected
  measured: counter.measured
  latency: counter.latency
  hertz: 16000000
  bits: 24
