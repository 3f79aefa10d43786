/* The PAN1080's flash controller, and the SPI NOR commands that the algorithm sends through it. */
#pragma once

#include <stdint.h>

struct flash_controller {
    uint32_t control; /* 2:0 bytes of `command` to send, 31:8 bytes to read into the buffer */
    uint8_t trigger;
    uint8_t config;
    uint8_t command[6];
    uint32_t mode;
    uint32_t opcodes;
    uint32_t remap;
    uint32_t power_down;
};

#define FMC ((volatile struct flash_controller *)0x40050000)
#define FMC_BUFFER ((volatile uint8_t *)0x40050400)
#define FMC_BUFFER_WORDS ((volatile uint32_t *)0x40050400)

/* Bit 1 selects the calibration sector, and is never set. */
#define CONFIG_SEND_BUFFER (1u << 0)
#define CONFIG_TRANSLATE (1u << 2)

#define MODE_LONG_OPERATION (1u << 17)
#define MODE_CONTINUOUS_READ (1u << 18)
#define MODE_CRC (1u << 19)
#define MODE_FALLING_EDGE (1u << 20)

#define AUTOMATIC_POWER_DOWN (1u << 0)

#define CLOCK_TOP (*(volatile uint32_t *)0x40040020)
#define CLOCK_FROM_PLL (1u << 9)
#define CLOCK_GATES (*(volatile uint32_t *)0x40040038)
#define FLASH_DIVIDER (15u << 16)
#define FLASH_DIVIDE_BY_2 (1u << 16)

#define OP_PROGRAM_PAGE 0x02
#define OP_READ_STATUS 0x05
#define OP_WRITE_ENABLE 0x06
#define OP_ERASE_SECTOR 0x20
#define OP_DUAL_READ 0x3B
#define OP_READ_ID 0x9F
#define OP_WAKE 0xAB
#define OP_LEAVE_CONTINUOUS_READ 0xFF

#define STATUS_BUSY (1u << 0)
