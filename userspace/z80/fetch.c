// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* An instruction reads all its bytes before it does anything else on the bus. */
#include "z80/fetch.h"

#include "z80/operands.h"

#define OPCODE_DJNZ 0x10

struct copy {
	struct z80 *cpu;
	unsigned int size;
};

static uint8_t copy_byte(struct copy *copy, unsigned int tstates)
{
	struct z80 *cpu = copy->cpu;
	uint16_t address = cpu->regs.pc + copy->size;
	const uint8_t *byte = z80_mapped(cpu->pages.read, address);
	uint8_t value = byte ? *byte : cpu->bus.read(cpu->bus.context, address);

	cpu->slice.copy[copy->size++] = value;
	cpu->clock += tstates;
	return value;
}

static uint8_t copy_opcode(struct copy *copy)
{
	return copy_byte(copy, T_FETCH + copy->cpu->m1_waits);
}

/* The bytes of n, nn or a relative jump's distance. Opcodes are in octal. */
static unsigned int immediate_size(uint8_t op)
{
	switch (op & 0307) {
	case 0000:
		return op >= OPCODE_DJNZ;
	case 0001: /* LD rr,nn */
		return is_second_form(op) ? 0 : 2;
	case 0002: /* LD to and from (nn) */
		return field_pair(op) >= PAIR_HL ? 2 : 0;
	case 0006: /* LD r,n */
	case 0306: /* ADD A,n and the like */
		return 1;
	case 0302: /* JP cc */
	case 0304: /* CALL cc */
		return 2;
	default:
		if (op == 0303 || op == 0315) /* JP, CALL */
			return 2;
		return op == 0323 || op == 0333; /* OUT, IN */
	}
}

/* Whether it names (HL), which a prefix turns into (IX+d). */
static bool has_displacement(uint8_t op)
{
	bool to_memory = field_y(op) == REG_MEMORY;
	bool from_memory = field_z(op) == REG_MEMORY;

	switch (field_x(op)) {
	case 0: /* INC, DEC and LD with n */
		return to_memory && field_z(op) >= 4 && field_z(op) <= 6;
	case 1: /* LD, but not HALT */
		return to_memory != from_memory;
	case 2:
		return from_memory;
	default:
		return false;
	}
}

/* Returns how many bytes follow that are read as data. */
static unsigned int copy_opcodes(struct copy *copy)
{
	bool indexed = copy->cpu->regs.prefix;
	uint8_t op = copy_opcode(copy);

	if (!indexed && (op == PREFIX_IX || op == PREFIX_IY)) {
		indexed = true;
		op = copy_opcode(copy);
	}
	if (op == PREFIX_ED) /* only LD to and from (nn) */
		return (copy_opcode(copy) & 0307) == 0103 ? 2 : 0;
	if (op == PREFIX_CB && indexed)
		return 2;
	if (op == PREFIX_CB)
		copy_opcode(copy);
	if (op == OPCODE_DJNZ)
		copy->cpu->clock++;
	return immediate_size(op) + (indexed && has_displacement(op));
}

void z80_copy_instruction(struct z80 *cpu)
{
	struct z80_slice *slice = &cpu->slice;
	struct copy copy = { cpu, 0 };
	uint64_t start;

	z80_slice_leave(cpu);
	start = cpu->clock;
	for (unsigned int left = copy_opcodes(&copy); left; left--)
		copy_byte(&copy, T_MEMORY);
	cpu->clock = start;
	z80_slice_enter(cpu, slice->end);

	slice->code = (uintptr_t)slice->copy;
	slice->code_base = slice->code - cpu->regs.pc;
	slice->code_end = 0;
}
