/* What a host reads about a CMSIS flash algorithm. */
#pragma once

#include <stdint.h>

#define ON_CHIP 1

struct flash_device {
    uint16_t version;
    char name[128];
    uint16_t type;
    uint32_t start;
    uint32_t size;
    uint32_t page_bytes;
    uint32_t reserved;
    uint8_t erased;
    uint32_t program_timeout_ms;
    uint32_t erase_timeout_ms;
    struct {
        uint32_t bytes;
        uint32_t offset;
    } sectors[2];
};

#define FLASH_DEVICE __attribute__((section("DevDscr"))) const struct flash_device FlashDevice
