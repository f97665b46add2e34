# SPDX-License-Identifier: GPL-2.0-only OR MIT
# The module's tests as a kselftest collection: "make run_tests" as root, with
# the module loaded, or "make install INSTALL_PATH=FOLDER". KSELFTEST may name
# tools/testing/selftests of a kernel tree; otherwise Debian's is fetched.

TOP := ../..
BUILD ?= build
ifndef KSELFTEST
KSELFTEST := $(shell $(TOP)/scripts/fetch kernel-tools)/tools/testing/selftests
endif
BUILT := $(if $(filter /%,$(BUILD)),,$(TOP)/)$(BUILD)
HELPERS := $(BUILT)/tests/selftests.a
OUTPUT ?= $(BUILT)/selftests

PROGRAMS ?= $(basename $(wildcard *_test.c))
TEST_GEN_PROGS := $(PROGRAMS)
LOCAL_HDRS := $(wildcard *.h)
CFLAGS += -O2 -Wall -D_GNU_SOURCE= -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64 \
	$(addprefix -I$(TOP)/,tests uapi kernel userspace) -isystem $(KSELFTEST)
LDLIBS += -luring -laio -lkmod -pthread

include $(KSELFTEST)/lib.mk

$(TEST_GEN_PROGS): prerequisites.c $(HELPERS) | $(OUTPUT)

$(OUTPUT):
	mkdir -p $@

.PHONY: FORCE
$(HELPERS): FORCE
	@env -u CFLAGS $(MAKE) -C $(TOP) BUILD=$(BUILD) CC='$(CC)' \
		KSELFTEST=$(abspath $(KSELFTEST)) $(BUILD)/tests/selftests.a

# The runner finds "settings" only inside a kernel tree.
define RUN_TESTS
	BASE_DIR=$(selfdir); . $(selfdir)/kselftest/runner.sh; \
	. ./settings; kselftest_default_timeout=$$timeout; run_many $(1)
endef
