/* An algorithm for an STM32G0's OTP area or, with -DOPTIONS, for its first option word. */
#include "device.h"

#define REG(address) (*(volatile uint32_t *)(address))
#define FLASH(offset) REG(0x40022000 + (offset))

static int finish(void)
{
    while (FLASH(0x10) & 1u << 16) {
    }
    return (FLASH(0x10) & 0x3FA) != 0;
}

int Init(void)
{
    FLASH(0x08) = 0x45670123;
    FLASH(0x08) = 0xCDEF89AB;
    FLASH(0x0C) = 0x08192A3B;
    FLASH(0x0C) = 0x4C5D6E7F;
    return 0;
}

int EraseSector(void) { return 0; }

#ifdef OPTIONS
#define START 0x1FFF7800
#define BYTES 4

/* Loading the options resets the chip. */
int UnInit(void)
{
    FLASH(0x14) = 1u << 27;
    for (;;) {
    }
}

int ProgramPage(uint32_t address, uint32_t length, const uint32_t *words)
{
    FLASH(0x20) = words[0];
    FLASH(0x14) = 1u << 17;
    return finish();
}
#else
#define START 0x1FFF7000
#define BYTES 1024

int UnInit(void) { return FLASH(0x14) = 3u << 30, 0; }

int ProgramPage(uint32_t address, uint32_t length, const uint32_t *words)
{
    FLASH(0x14) = 1;
    for (uint32_t at = 0; at < length; at += 4) {
        REG(address + at) = *words++;
    }
    return finish();
}
#endif

FLASH_DEVICE = {
    .start = START,
    .size = BYTES,
    .page_bytes = BYTES,
    .erased = 0xFF,
    .sectors = {{BYTES, 0}, {0xFFFFFFFF, 0xFFFFFFFF}},
};
