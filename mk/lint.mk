# SPDX-License-Identifier: GPL-2.0-only OR MIT
# "make lint". Each check of each file leaves a stamp, so only what changed is
# checked again. ONLY='PATH...' keeps to the files whose paths start so.

LINT := $(BUILD)/lint
LINT_KERNELS := 6.1 6.12

# Listing the tree is left until a goal needs it.
ifneq ($(filter lint-%,$(MAKECMDGOALS)),)
TREE := $(filter $(addsuffix %,$(ONLY)) $(if $(ONLY),,%), \
	$(shell find Kbuild Makefile .ci mk scripts kernel uapi userspace tests \
		examples packaging -type f 2>/dev/null))
SHELL_FILES := $(sort $(filter %.sh,$(TREE)) $(shell awk \
	'/^\043!.*sh$$/ { print FILENAME } { nextfile }' /dev/null $(TREE)))
endif

C_FILES := $(filter %.c %.h,$(TREE))
MODULE_FILES := $(filter kernel/% uapi/% tests/libata/%,$(C_FILES))
TIDY_FILES := $(filter %.c,$(filter-out $(MODULE_FILES),$(C_FILES)) \
	$(filter kernel/ata/%,$(C_FILES)))
LICENSED_FILES := $(C_FILES) $(SHELL_FILES) \
	$(filter %.s %.S %.inc %.mk %.awk Kbuild Makefile,$(TREE))
stamps = $(patsubst %,$(LINT)/%.$(1),$(2))

$(LINT)/%.format: % .clang-format
	@mkdir -p $(@D); clang-format --dry-run --Werror $< && touch $@

# SDCC's extensions mean nothing to clang, and its int has 16 bits.
$(LINT)/userspace/firmware/%.tidy: TIDY_FLAGS = --target=msp430 -std=c11 \
	-ffreestanding -funsigned-char -Iuserspace $(WARNINGS) -D__banked= \
	-idirafter /usr/share/sdcc/include -D__nonbanked=
TIDY_FLAGS = $(ALL_CPPFLAGS) $(ALL_CFLAGS)
$(LINT)/examples/%.tidy: INCLUDES += $(EXAMPLE_INCLUDES)
$(LINT)/tests/%.tidy: INCLUDES += $(TEST_INCLUDES)
# Each EXPECT doubles the paths through a test, so bound the analyser's search.
$(LINT)/tests/%.tidy: TIDY_FLAGS += -Xclang -analyzer-config -Xclang max-nodes=5000
# It would also follow each of some two thousand handlers into those after it.
$(LINT)/userspace/z80/interpreter.c.tidy: TIDY_FLAGS += -Xclang -analyzer-config -Xclang max-nodes=1000
$(LINT)/tests/%_test.c.tidy: WARNINGS += -Wno-missing-prototypes

$(LINT)/%.tidy: % .clang-tidy | $(KERNEL_TOOLS)
	$(call say,TIDY) scripts/tidy $@ $< $(TIDY_FLAGS)

# Userspace has no BIT(), which checkpatch knows only of include/uapi.
$(LINT)/uapi/%.checkpatch: CHECKPATCH_FLAGS := --ignore BIT_MACRO

$(LINT)/%.checkpatch: % .checkpatch.conf | $(KERNEL_TOOLS)
	$(call say,CHECK) $(KERNEL_TOOLS)/scripts/checkpatch.pl \
		$(CHECKPATCH_FLAGS) --file $< && touch $@

$(LINT)/%.shellcheck: % .shellcheckrc $(wildcard tests/lib/*.sh)
	$(call say,SHELL) shellcheck --external-sources $< && touch $@

# Neither sparse nor W=1 fails the build, so any output does.
$(LINT)/module-%.sparse: Kbuild $(MODULE_FILES)
	$(call say,SPARSE) kernel=$$(scripts/fetch linux-$*) && \
		rm -rf $(basename $@) && \
		scripts/build-module "$$kernel/build" $(basename $@) W=1 C=1 \
			>$@.log 2>&1; \
		status=$$?; cat $@.log; [ $$status -eq 0 ] && [ ! -s $@.log ] && \
		touch $@

.PHONY: lint lint-all lint-format lint-tidy lint-module lint-shell lint-tree
lint:
	@scripts/install-packages run vm test lint
	@$(MAKE) --keep-going --output-sync lint-all

lint-all: lint-format lint-tree lint-shell lint-module lint-tidy
lint-format: $(call stamps,format,$(C_FILES))
lint-tidy: $(call stamps,tidy,$(TIDY_FILES))
lint-shell: $(call stamps,shellcheck,$(SHELL_FILES))
lint-module: $(call stamps,checkpatch,$(MODULE_FILES)) \
	$(if $(MODULE_FILES),$(LINT_KERNELS:%=$(LINT)/module-%.sparse))

lint-tree:
	@scripts/check-includes /dev/null \
		$(filter kernel/% uapi/% userspace/%,$(C_FILES))
	@! grep -LE 'SPDX-License-Identifier: \(?GPL-2.0-only( WITH Linux-syscall-note\))? OR MIT' \
		Makefile $(LICENSED_FILES) | sed 's/$$/: no SPDX line/' | grep .

-include $(wildcard $(call stamps,tidy.d,$(TIDY_FILES)))
