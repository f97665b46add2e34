# SPDX-License-Identifier: GPL-2.0-only OR MIT
# Each part of the build is one file in mk/.

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:
MAKEFLAGS += --no-builtin-rules --no-print-directory

VERSION := 1.0.0
BUILD ?= build
CACHE ?= $(or $(MSXIDE_CACHE),$(or $(XDG_CACHE_HOME),$(HOME)/.cache)/msxide)
export MSXIDE_CACHE := $(CACHE)

ifdef CROSS_COMPILE
CC := $(CROSS_COMPILE)gcc
LD := $(CROSS_COMPILE)ld
AR := $(CROSS_COMPILE)ar
endif
OBJCOPY ?= $(CROSS_COMPILE)objcopy

CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wno-unused-parameter -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wformat=2 -Wundef -Wvla $(if $(WERROR),-Werror)
INCLUDES := -Iuapi -Ikernel -Iuserspace -I$(BUILD)
ALL_CPPFLAGS = -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64 $(INCLUDES) $(CPPFLAGS)
ALL_CFLAGS = -std=gnu11 $(WARNINGS) $(CFLAGS)

# $(call say,VERB) names the target in place of the command, unless V=1.
say = $(if $(V),,@printf '  %-7s %s\n' '$(1)' '$@';) mkdir -p $(@D);
# For a make that follows the installation of packages: use every core.
PARALLEL = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard $(1)))

$(BUILD)/obj/%.o: %.c Makefile
	$(call say,CC) $(CC) $(ALL_CPPFLAGS) $(ALL_CFLAGS) -MMD -MP -c -o $@ $<

include mk/library.mk mk/program.mk mk/tests.mk
include $(filter-out $(MAKEFILE_LIST),$(sort $(wildcard mk/*.mk)))
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)

.PHONY: all clean
clean:
	rm -rf $(BUILD)
