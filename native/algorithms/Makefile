CROSS ?= arm-none-eabi-
BUILD := ../build/algorithms
ALGORITHMS := ../../resources/algorithms

CPU := -mcpu=cortex-m0 -mthumb
CFLAGS := $(CPU) -std=c11 -Os -ffreestanding -fno-jump-tables -fno-ident \
	-fpic -msingle-pic-base -mpic-register=r9 -mno-pic-data-is-text-relative \
	-Wall -Wextra -Wconversion -Werror
LDFLAGS := $(CPU) -nostdlib -T algorithm.ld -Wl,--entry=Init,--build-id=none,--nmagic \
	-Wl,--no-warn-rwx-segments

.PHONY: all clean
.DELETE_ON_ERROR:
.SECONDARY:

all: $(ALGORITHMS)/pan1080.FLM $(ALGORITHMS)/stm32g0.FLM

$(ALGORITHMS)/%.FLM: $(BUILD)/%.o algorithm.ld
	mkdir -p $(@D)
	$(CROSS)gcc $(LDFLAGS) $(filter %.o,$^) -o $@
	chmod a-x $@

$(BUILD)/%.o: %.c $(wildcard *.h) Makefile
	mkdir -p $(@D)
	$(CROSS)gcc $(CFLAGS) -c $< -o $@

clean:
	rm -rf $(BUILD)
