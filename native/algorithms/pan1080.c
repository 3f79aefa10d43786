/*
 * A CMSIS flash algorithm for the PAN1080.
 *
 * The first physical sector of the flash holds the factory calibration. The controller hides it by
 * adding 0x1000 to each address, so it is reached by a chip erase, a low block erase, a command
 * sent with translation off, or an address that wraps past the end. Therefore this code erases by
 * sectors only, sets the whole configuration for each command, and asks the flash for its size in
 * each call. It keeps no state that a host could forget to set up.
 */
#include <stdbool.h>
#include <stdint.h>

#include "device.h"
#include "pan1080.h"

#define SECTOR_BYTES 4096u
#define PAGE_BYTES 256u
#define ERASED 0xFFu

enum { SUCCESS, FAILURE };

static void run(uint8_t opcode, uint32_t sent_bytes, uint32_t read_bytes, uint8_t config)
{
    FMC->config = config;
    FMC->control = read_bytes << 8 | sent_bytes;
    FMC->command[0] = opcode;
    FMC->trigger = 1;
    while (FMC->trigger) {
    }
}

static void set_address(uint32_t address)
{
    FMC->command[1] = (uint8_t)(address >> 16);
    FMC->command[2] = (uint8_t)(address >> 8);
    FMC->command[3] = (uint8_t)address;
    FMC->command[4] = 0xFF;
}

static void wait_until_ready(void)
{
    do {
        run(OP_READ_STATUS, 1, 1, CONFIG_TRANSLATE);
    } while (FMC_BUFFER[0] & STATUS_BUSY);
}

/* Zero unless the flash is one that a PAN1080 has: 512 KB or 1 MB. */
static uint32_t usable_bytes(void)
{
    run(OP_READ_ID, 1, 3, CONFIG_TRANSLATE);
    uint8_t size_log2 = FMC_BUFFER[2];
    return size_log2 == 19 || size_log2 == 20 ? (1u << size_log2) - SECTOR_BYTES : 0;
}

static bool in_flash(uint32_t address, uint32_t length)
{
    uint32_t end = usable_bytes();
    return address < end && length <= end - address;
}

static void enable_writing(void)
{
    run(OP_WRITE_ENABLE, 1, 0, 0);
}

static void modify(uint8_t opcode, uint32_t address, uint8_t config)
{
    set_address(address);
    FMC->mode |= MODE_LONG_OPERATION;
    run(opcode, 4, 0, config | CONFIG_TRANSLATE);
    wait_until_ready();
}

/* Reads through the controller, which neither the cache nor the vector remap affects. */
static uint32_t fetch(uint32_t address, uint32_t length)
{
    uint32_t count = length < PAGE_BYTES ? length : PAGE_BYTES;
    set_address(address);
    run(OP_DUAL_READ, 5, count, CONFIG_TRANSLATE);
    return count;
}

int Init(uint32_t start, uint32_t clock, uint32_t operation)
{
    (void)start, (void)clock, (void)operation;
    __asm volatile("cpsid i");
    while (FMC->trigger) {
    }

    /* At most 32 MHz for the flash, even if firmware left the core on the 64 MHz PLL. */
    uint32_t divider = CLOCK_TOP & CLOCK_FROM_PLL ? FLASH_DIVIDE_BY_2 : 0;
    CLOCK_GATES = (CLOCK_GATES & ~FLASH_DIVIDER) | divider;
    FMC->power_down &= ~AUTOMATIC_POWER_DOWN;
    FMC->mode = (FMC->mode & ~(MODE_CONTINUOUS_READ | MODE_CRC)) | MODE_FALLING_EDGE;

    /* A reset of the chip does not bring the flash out of continuous read or power-down. */
    set_address(0xFFFFFF);
    run(OP_LEAVE_CONTINUOUS_READ, 4, 0, 0);
    run(OP_WAKE, 1, 0, CONFIG_TRANSLATE);
    for (uint32_t turns = 640; turns > 0; turns--) {
        __asm volatile("nop"); /* 4 cycles or more a turn: 40 us at 64 MHz. */
    }
    wait_until_ready();
    return usable_bytes() ? SUCCESS : FAILURE;
}

int UnInit(uint32_t operation)
{
    (void)operation;
    return SUCCESS;
}

int EraseSector(uint32_t address)
{
    if (address % SECTOR_BYTES || !in_flash(address, SECTOR_BYTES)) {
        return FAILURE;
    }
    enable_writing();
    modify(OP_ERASE_SECTOR, address, 0);
    return SUCCESS;
}

int EraseChip(void)
{
    uint32_t end = usable_bytes();
    for (uint32_t address = 0; address < end; address += SECTOR_BYTES) {
        if (EraseSector(address) != SUCCESS) {
            return FAILURE;
        }
    }
    return end ? SUCCESS : FAILURE;
}

int ProgramPage(uint32_t address, uint32_t length, const uint8_t *data)
{
    if (address % PAGE_BYTES || !in_flash(address, length)) {
        return FAILURE;
    }
    for (uint32_t done = 0; done < length; done += PAGE_BYTES) {
        enable_writing();
        for (uint32_t i = 0; i < PAGE_BYTES; i++) {
            FMC_BUFFER[i] = done + i < length ? data[done + i] : ERASED;
        }
        modify(OP_PROGRAM_PAGE, address + done, CONFIG_SEND_BUFFER);
    }
    return SUCCESS;
}

int BlankCheck(uint32_t address, uint32_t length, uint8_t pattern)
{
    if (!in_flash(address, length)) {
        return FAILURE;
    }
    for (uint32_t done = 0; done < length;) {
        uint32_t count = fetch(address + done, length - done);
        uint32_t i = 0;
        for (; i + 4 <= count; i += 4) {
            if (FMC_BUFFER_WORDS[i / 4] != pattern * 0x01010101u) {
                return FAILURE;
            }
        }
        for (; i < count; i++) {
            if (FMC_BUFFER[i] != pattern) {
                return FAILURE;
            }
        }
        done += count;
    }
    return SUCCESS;
}

/* Returns the first address that differs, or the end of the range. */
uint32_t Verify(uint32_t address, uint32_t length, const uint8_t *data)
{
    if (!in_flash(address, length)) {
        return address;
    }
    for (uint32_t done = 0; done < length;) {
        uint32_t count = fetch(address + done, length - done);
        for (uint32_t i = 0; i < count; i++, done++) {
            if (FMC_BUFFER[i] != data[done]) {
                return address + done;
            }
        }
    }
    return address + length;
}

/* It describes the XB. On an XA the code stops at 508 KB. */
FLASH_DEVICE = {
    .version = 0x0101,
    .name = "PAN1080 flash (EVB Bench)",
    .type = ON_CHIP,
    .start = 0,
    .size = 0xFF000,
    .page_bytes = 4096,
    .erased = 0xFF,
    .program_timeout_ms = 1000,
    .erase_timeout_ms = 5000,
    .sectors = {{4096, 0}, {0xFFFFFFFF, 0xFFFFFFFF}},
};
