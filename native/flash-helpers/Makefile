# Small programs that the flasher runs on a chip. Each is raw ARMv6-M code that starts at its first
# byte and runs at any word-aligned address.
CROSS ?= arm-none-eabi-
BUILD := ../build/flash-helpers
HELPERS := ../../resources/algorithms

CFLAGS := -mcpu=cortex-m0 -mthumb -std=c11 -O2 -ffreestanding -fno-jump-tables -nostdlib \
	-Wall -Wextra -Wconversion -Werror -T helper.ld -Wl,--build-id=none

.PHONY: all
.DELETE_ON_ERROR:

all: $(addprefix $(HELPERS)/,checksum.bin nvmc.bin feed.bin keep-open.bin queue.bin)

$(HELPERS)/%.bin: %.* helper.ld Makefile
	mkdir -p $(BUILD) $(@D)
	$(CROSS)gcc $(CFLAGS) $< -o $(BUILD)/$*.elf
	$(CROSS)objcopy -O binary $(BUILD)/$*.elf $@
	chmod a-x $@
