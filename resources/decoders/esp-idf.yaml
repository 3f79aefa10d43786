# What ESP-IDF and the ESP32's ROM print. The format is described in docs/reference/decoders.md.
decoder: 1
rules:
  # rst:0xc (SW_CPU_RESET),boot:0x13 (SPI_FAST_FLASH_BOOT)
  - { match: '),boot:0x', event: boot }
  - { match: 'Guru Meditation Error', event: fault }
  - { match: 'abort() was called', event: fault }
  - { match: 'assert failed: ', event: fault }
  - { match: '" failed: file "', event: fault }
  - { match: 'ESP_ERROR_CHECK failed', event: fault }
  - { match: '***ERROR*** A stack overflow', event: fault }
  - { match: 'Stack smashing protect failure', event: fault }
  - { match: 'CORRUPT HEAP: ', event: fault }
  - { match: 'Brownout detector was triggered', event: fault }
  - { match: 'ESP_ERROR_CHECK_WITHOUT_ABORT failed', event: error }
  # The ROM's first words follow whatever a reset cut short, and are no unit of its number.
  - match: 'ets Jun  8 2016'
  - match: 'ets Jul 29 2019'
  - match: 'ets Jan  8 2013'
  - match: 'ESP-ROM:'
