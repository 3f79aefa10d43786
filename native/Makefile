# Builds the files committed under resources/. `make OUT=folder` builds into that folder instead.

CROSS ?= arm-none-eabi-
ifdef OUT
BUILD := $(OUT)/build/samples
FIRMWARE := $(OUT)
ALGORITHM_PATHS := BUILD=$(abspath $(OUT))/build/algorithms ALGORITHMS=$(abspath $(OUT))
HELPER_PATHS := BUILD=$(abspath $(OUT))/build/flash-helpers HELPERS=$(abspath $(OUT))
else
BUILD := build/samples
FIRMWARE := ../resources/firmware
endif

SAMPLES := adc counter demo
KITS := nrf52dk nrf52840dk nrf5340dk
NAMES := $(foreach sample,$(SAMPLES),pan1080-$(sample) pan1080-$(sample)-qfn48 $(KITS:%=%-$(sample)))

# No system header, library or absolute path goes in, so the output depends on the compiler alone.
# The Nordic cores run ARMv6-M too.
CFLAGS := -mcpu=cortex-m0 -mthumb -std=c11 -Os -g -ffreestanding -nostdinc -fno-jump-tables \
	-ffunction-sections -fdata-sections -ffile-prefix-map="$$PWD"=native \
	-Wall -Wextra -Wconversion -Werror
SETTINGS := Makefile $(wildcard samples/*.h samples/*/*.h samples/*.ld samples/*/*.ld)

.PHONY: all samples algorithm clean
.DELETE_ON_ERROR:
.SECONDARY:

all: samples algorithm

samples: $(foreach name,$(NAMES),$(addprefix $(FIRMWARE)/$(name),.elf .hex .map))

algorithm:
	$(MAKE) -C algorithms $(ALGORITHM_PATHS)
	$(MAKE) -C flash-helpers $(HELPER_PATHS)

clean:
	rm -rf build

COMPILE = mkdir -p $(@D) && $(CROSS)gcc $(CFLAGS) -Isamples -c $< -o $@
# Linked from within the build folder, since the map records each file as it was named.
LINK = cd $(@D) && $(CROSS)ld -T "$(CURDIR)/$(SCRIPT)" -T "$(CURDIR)/samples/sections.ld" \
	--gc-sections --nmagic --print-memory-usage -Map=$(@F:.elf=.map) -o $(@F) $(^F)
INSTALL = mkdir -p $(FIRMWARE) && install -m 644 $< $(<:.elf=.map) $(FIRMWARE) && \
	$(CROSS)objcopy -O ihex $< $(FIRMWARE)/$(<F:.elf=.hex)

# The rules for one board: its name, the folder of its drivers, and the files that each sample has.
define BOARD
$(BUILD)/$1/%.o: samples/$2/%.c $(SETTINGS)
	$$(COMPILE) -Isamples/$2 -DKIT_$1
$(BUILD)/$1/%.o: samples/%.c $(SETTINGS)
	$$(COMPILE) -Isamples/$2 -DKIT_$1
$(BUILD)/$1/%.elf: SCRIPT := samples/$2/$1.ld
$(BUILD)/$1/$1-%.elf: $(BUILD)/$1/main-%.o $(3:%=$(BUILD)/$1/%.o)
	$$(LINK)
$(BUILD)/$1/$1-demo.elf: $(BUILD)/$1/rival.o
$(FIRMWARE)/$1-%.elf $(FIRMWARE)/$1-%.hex $(FIRMWARE)/$1-%.map: $(BUILD)/$1/$1-%.elf
	$$(INSTALL)
endef

PAN1080 := startup clock tick uart print adc report
$(eval $(call BOARD,pan1080,pan1080,pins $(PAN1080)))
$(foreach kit,$(KITS),$(eval $(call BOARD,$(kit),nordic,startup chip tick uart print adc report buttons)))

$(BUILD)/pan1080/pins-qfn48.o: samples/pan1080/pins.c $(SETTINGS)
	$(COMPILE) -DPACKAGE_QFN48

$(BUILD)/pan1080/pan1080-%-qfn48.elf: $(addprefix $(BUILD)/pan1080/,main-%.o pins-qfn48.o $(PAN1080:=.o))
	$(LINK)
$(BUILD)/pan1080/pan1080-demo-qfn48.elf: $(BUILD)/pan1080/rival.o
