# What Zephyr itself prints. The format is described in docs/reference/decoders.md.
decoder: 1
rules:
  - { match: '*** Booting ', event: boot }
  - { match: ' messages dropped ---', event: dropped }
  - { match: '***** HARD FAULT *****', event: fault }
  - { match: '***** MPU FAULT *****', event: fault }
  - { match: '***** BUS FAULT *****', event: fault }
  - { match: '***** USAGE FAULT *****', event: fault }
  - { match: '***** SECURE FAULT *****', event: fault }
  - { match: '>>> ZEPHYR FATAL ERROR', event: fault }
  - { match: 'Halting system', event: fault }
  - { match: 'ASSERTION FAIL', event: fault }
  - { match: 'Exiting due to fatal error', event: fault }
  # What a sim:// port says when its program dies, as of a signal.
  - { match: '*** Simulator: the program ', event: fault }
  # A failed check of a ztest, after which the tests go on.
  - { match: 'Assertion failed at ', event: error }
  # The PAN1080's Bluetooth controller has a handler of its own.
  - { match: 'In Hard Fault Handler', event: fault }
  # A panic prints the registers before it names the fault. They are no errors of their own.
  - match: 'r0/a1: '
  - match: 'r3/a4: '
  - match: 'xpsr: '
  - match: 'Faulting instruction address'
  - { match: '<err> ', event: error, fallback: true }
