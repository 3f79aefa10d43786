/*
 * A CMSIS flash algorithm for an STM32G0 with one bank, after RM0444. It reaches the main flash
 * only: never the option bytes or the OTP area.
 */
#include <stdbool.h>
#include <stdint.h>

#include "device.h"

#define REG(address) (*(volatile uint32_t *)(address))
#define KEYR REG(0x40022008)
#define SR REG(0x40022010)
#define CR REG(0x40022014)
#define IWDG_KR REG(0x40003000)

#define SR_ERRORS 0xC3FAu
#define SR_BUSY (1u << 16 | 1u << 18)
#define CR_PROGRAM (1u << 0)
#define CR_PAGE_ERASE (1u << 1)
#define CR_START (1u << 16)
#define CR_LOCK (1u << 31)

#define START 0x08000000u
#define BYTES 0x20000u
#define PAGE_BYTES 2048u
#define ERASED 0xFFFFFFFFu

enum { SUCCESS, FAILURE };

static bool in_flash(uint32_t address, uint32_t length)
{
    return address - START < BYTES && length <= START + BYTES - address;
}

/* Waits for the flash, and clears its errors. */
static int finish(void)
{
    while (SR & SR_BUSY) {
    }
    uint32_t errors = SR & SR_ERRORS;
    SR = errors;
    return errors ? FAILURE : SUCCESS;
}

/* The option bytes can start the watchdog at each reset. */
static void begin(uint32_t operation)
{
    IWDG_KR = 0xAAAA;
    finish();
    CR = operation;
}

int Init(void)
{
    if (CR & CR_LOCK) {
        KEYR = 0x45670123;
        KEYR = 0xCDEF89AB;
    }
    return CR & CR_LOCK ? FAILURE : SUCCESS;
}

int UnInit(void)
{
    CR = CR_LOCK;
    return SUCCESS;
}

int EraseSector(uint32_t address)
{
    if (!in_flash(address, PAGE_BYTES)) {
        return FAILURE;
    }
    begin(CR_PAGE_ERASE | (address - START) / PAGE_BYTES << 3);
    CR |= CR_START;
    int result = finish();
    CR = 0;
    return result;
}

int ProgramPage(uint32_t address, uint32_t length, const uint32_t *words)
{
    if (!in_flash(address, length) || (address | length) % 8) {
        return FAILURE;
    }
    int result = SUCCESS;
    begin(CR_PROGRAM);
    for (; length > 0 && result == SUCCESS; length -= 8, address += 8, words += 2) {
        /* Writing ones would set their ECC, and firmware could not then use the place. */
        if ((words[0] & words[1]) != ERASED) {
            REG(address) = words[0];
            REG(address + 4) = words[1];
            result = finish();
        }
    }
    CR = 0;
    return result;
}

FLASH_DEVICE = {
    .version = 0x0101,
    .name = "STM32G0 flash (EVB Bench)",
    .type = ON_CHIP,
    .start = START,
    .size = BYTES,
    .page_bytes = PAGE_BYTES,
    .erased = 0xFF,
    .program_timeout_ms = 1000,
    .erase_timeout_ms = 1000,
    .sectors = {{PAGE_BYTES, 0}, {0xFFFFFFFF, 0xFFFFFFFF}},
};
