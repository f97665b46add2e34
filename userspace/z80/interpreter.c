// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Threaded code: each opcode has a function of its own, which ends by jumping
 * to that of the next. The host predicts those jumps far better than a switch,
 * and the arguments stay in its registers.
 */
#include "z80/interpreter.h"

#include "z80/fetch.h"
#include "z80/followers.h"
#include "z80/ops_block.h"
#include "z80/ops_compute.h"
#include "z80/ops_control.h"
#include "z80/ops_load.h"

/*
 * T-states. Where the compiler makes calls of the jumps, this bounds the depth
 * of the stack; without optimisation their frames are large too.
 */
#ifdef __OPTIMIZE__
#define LONGEST_SLICE 32768
#else
#define LONGEST_SLICE 2048
#endif

/* A function that keeps its own code, and its arguments in their registers. */
#if __has_attribute(noclone)
#define APART __attribute__((noinline, noclone))
#else
#define APART __attribute__((noinline))
#endif

#define PARAMETERS                                                      \
	struct z80 *cpu, uintptr_t code, int64_t ticks, unsigned int a, \
		unsigned int f, size_t hl
#define ARGUMENTS(c) (c)->cpu, (c)->code, (c)->ticks, (c)->a, (c)->f, (c)->hl
#define CORE(bus)                                                       \
	{                                                               \
		cpu, &cpu->regs, code, ticks, a, f, hl, .on_bus = (bus) \
	}

/* Added to the last byte of DD CB d op, which is not fetched as an opcode. */
#define AS_DATA 0x400

typedef void handler(PARAMETERS);

static handler *const plain[256], *const with_ix[256], *const with_iy[256];
static handler *const bits[256], *const indexed_bits[256];
static handler *const extended[256];
/* As plain, but for SCF and CCF. So no instruction has to store Q. */
static handler *const after_flags[256];

/* A handler starts with PC still at its opcode. */
Z80_INLINE uint8_t fetch_opcode(struct core *c)
{
	settle(c);
	set_code(c, opaque(next_code(c)));
	return peek_code(c);
}

Z80_INLINE void dispatch(struct core *c, handler *const *table)
{
	uint8_t opcode = fetch_opcode(c);

	table[opcode](ARGUMENTS(c));
}

/* An index prefix does so little that the instruction before it does that. */
Z80_INLINE void follow(struct core *c, handler *const *table, uint8_t opcode)
{
	if (opcode == PREFIX_IX && (table == plain || table == after_flags)) {
		c->fetched++;
		c->fetch_owed = true;
		dispatch(c, with_ix);
	} else {
		table[opcode](ARGUMENTS(c));
	}
}

Z80_INLINE void dispatch_after(struct core *c, handler *const *table,
			       enum instruction last)
{
	uint8_t first = followers[last][0], second = followers[last][1];
	uint8_t opcode = fetch_opcode(c);

	if (first && opcode == first)
		follow(c, table, first);
	else if (second && opcode == second)
		follow(c, table, second);
	else
		table[opcode](ARGUMENTS(c));
}

Z80_INLINE void run_after(struct core *c, bool sets_flags)
{
	dispatch(c, sets_flags ? after_flags : plain);
}

static APART void run_copy(PARAMETERS)
{
	struct core core = CORE(true);

	core_save(&core);
	z80_copy_instruction(cpu);
	core_load(&core);
	run_after(&core, cpu->regs.q);
}

/* Whether all of the instruction at PC is in one piece of the host's memory. */
Z80_INLINE bool find_code(struct core *c)
{
	size_t pc = get_pc(c), next = pc + Z80_PAGE_SIZE;

	set_pc(c, pc);
	if (code_is_readable(c))
		return true;
	if (!read_base(c, pc) || next >= Z80_ADDRESSES ||
	    read_base(c, next) != read_base(c, pc))
		return false;
	c->cpu->slice.code_end += Z80_PAGE_SIZE;
	return true;
}

/* Ends the slice, or starts an instruction that is not at hand. */
static APART void unusual(PARAMETERS)
{
	struct core core = CORE(true);

	if (ticks >= 0)
		core_save(&core);
	else if (find_code(&core))
		run_after(&core, cpu->regs.q);
	else
		run_copy(ARGUMENTS(&core));
}

Z80_INLINE void save_q(const struct core *c)
{
	c->regs->q = c->sets_flags ? c->f : 0;
}

Z80_INLINE void run_next(struct core *c, enum instruction last)
{
	set_code(c, opaque(next_code(c)));
	settle(c);
	if (c->ends_slice) {
		save_q(c);
		core_save(c);
	} else if (unlikely(c->ticks >= 0) || unlikely(!code_is_readable(c))) {
		save_q(c);
		unusual(ARGUMENTS(c));
	} else {
		dispatch_after(c, c->sets_flags ? after_flags : plain, last);
	}
}

Z80_INLINE void run_indexed(struct core *c, uint8_t prefix)
{
	if (prefix == PREFIX_IX)
		dispatch_after(c, with_ix, ID(prefix_ix));
	else
		dispatch_after(c, with_iy, ID(prefix_iy));
}

Z80_INLINE void run_indexed_bits(struct core *c, unsigned int op)
{
	displaced_address(c, op);
	idle(c, T_MEMORY + 2);
	dispatch(c, indexed_bits);
}

/* clang-format off */
#define START(opcode, bus) \
	struct core core = CORE(bus), *c = &core; \
	const unsigned int op = opcode; \
	c->fetched++; \
	if (!(op & AS_DATA)) \
		count_fetch(c)

#define PREFIX(name, opcode, action) \
	static APART void name(PARAMETERS) \
	{ \
		START(opcode, false); \
		action; \
	}

/* The twin on the bus is dropped if nothing needs it. */
#define TWINS(name, id, opcode, action) \
	static APART void name##_on_bus(PARAMETERS) \
	{ \
		START(opcode, true); \
		action; \
		run_next(c, UNKNOWN); \
	} \
	static APART void name(PARAMETERS) \
	{ \
		START(opcode, false); \
		action; \
		if (unlikely(c->needs_bus)) \
			name##_on_bus(cpu, code, ticks, a, f, hl); \
		else \
			run_next(c, id); \
	}
#define HANDLER(name, opcode, action) TWINS(name, ID_OF(name), opcode, action)

#define PLAIN(x, y, z, name, action) HANDLER(NAME(y, z, name), 0##x##y##z, action)
#define IX(x, y, z, name, action) HANDLER(NAME(y, z, name), WITH_IX | 0##x##y##z, action)
#define IY(x, y, z, name, action) HANDLER(NAME(y, z, name), WITH_IY | 0##x##y##z, action)
#define XY_CB(x, y, z, name, action) HANDLER(NAME(y, z, name), AS_DATA | 0##x##y##z, action)

PLAIN_OPCODES(PLAIN)
CARRY_OPCODES(PLAIN)
CARRY_OPCODES_AFTER_FLAGS(PLAIN)
HL_OPCODES(PLAIN, hl, h, l)
HL_OPCODES(IX, ix, ixh, ixl)
HL_OPCODES(IY, iy, iyh, iyl)
CB_OPCODES(PLAIN)
ED_OPCODES(PLAIN)
XY_CB_OPCODES(XY_CB)
TWINS(op_bits_at_xy_to_register, UNKNOWN, AS_DATA | peek_code(c), bits_at(c, op, c->regs->wz))
TWINS(prefix_ix_again, UNKNOWN, PREFIX_IX, override_prefix(c, op))
TWINS(prefix_iy_again, UNKNOWN, PREFIX_IY, override_prefix(c, op))
PREFIX(prefix_cb, PREFIX_CB, dispatch_after(c, bits, ID(prefix_cb)))
PREFIX(prefix_ed, PREFIX_ED, dispatch_after(c, extended, ID(prefix_ed)))
PREFIX(prefix_ix, PREFIX_IX, run_indexed(c, op))
PREFIX(prefix_iy, PREFIX_IY, run_indexed(c, op))
PREFIX(prefix_ix_cb, WITH_IX | PREFIX_CB, run_indexed_bits(c, op))
PREFIX(prefix_iy_cb, WITH_IY | PREFIX_CB, run_indexed_bits(c, op))

#define ENTRY(x, y, z, name, action) [0##x##y##z] = NAME(y, z, name),
#define TO_REGISTER(x, y, z, unused) [0##x##y##z] = op_bits_at_xy_to_register,
#define TO_REGISTERS(x) Z_BCDEA(Y_ALL, TO_REGISTER, x,) Z_HL(Y_ALL, TO_REGISTER, x,)

static handler *const plain[256] = {
	PLAIN_OPCODES(ENTRY)
	CARRY_OPCODES(ENTRY)
	HL_OPCODES(ENTRY, hl, h, l)
	[PREFIX_CB] = prefix_cb, [PREFIX_ED] = prefix_ed,
	[PREFIX_IX] = prefix_ix, [PREFIX_IY] = prefix_iy,
};

static handler *const after_flags[256] = {
	PLAIN_OPCODES(ENTRY)
	CARRY_OPCODES_AFTER_FLAGS(ENTRY)
	HL_OPCODES(ENTRY, hl, h, l)
	[PREFIX_CB] = prefix_cb, [PREFIX_ED] = prefix_ed,
	[PREFIX_IX] = prefix_ix, [PREFIX_IY] = prefix_iy,
};

static handler *const with_ix[256] = {
	PLAIN_OPCODES(ENTRY)
	CARRY_OPCODES(ENTRY)
	HL_OPCODES(ENTRY, ix, ixh, ixl)
	[PREFIX_CB] = prefix_ix_cb, [PREFIX_ED] = prefix_ed,
	[PREFIX_IX] = prefix_ix_again, [PREFIX_IY] = prefix_iy_again,
};

static handler *const with_iy[256] = {
	PLAIN_OPCODES(ENTRY)
	CARRY_OPCODES(ENTRY)
	HL_OPCODES(ENTRY, iy, iyh, iyl)
	[PREFIX_CB] = prefix_iy_cb, [PREFIX_ED] = prefix_ed,
	[PREFIX_IX] = prefix_ix_again, [PREFIX_IY] = prefix_iy_again,
};

static handler *const bits[256] = { CB_OPCODES(ENTRY) };

static handler *const indexed_bits[256] = {
	XY_CB_OPCODES(ENTRY)
	TO_REGISTERS(0) TO_REGISTERS(1) TO_REGISTERS(2) TO_REGISTERS(3)
};

static handler *const extended[256] = {
	ED_OPCODES(ENTRY)
	[0000 ... 0077] = op_nop, [0167] = op_nop, [0177 ... 0237] = op_nop,
	[0244 ... 0247] = op_nop, [0254 ... 0257] = op_nop,
	[0264 ... 0267] = op_nop, [0274 ... 0377] = op_nop,
};
/* clang-format on */

void z80_interpret(struct z80 *cpu)
{
	struct core core = { .cpu = cpu, .regs = &cpu->regs };
	uint8_t prefix = cpu->regs.prefix;

	z80_slice_enter(cpu, cpu->clock + LONGEST_SLICE);
	core_load(&core);
	if (!find_code(&core)) {
		core_save(&core);
		z80_copy_instruction(cpu);
		core_load(&core);
	}
	cpu->regs.prefix = 0;
	if (prefix)
		run_indexed(&core, prefix);
	else
		run_after(&core, cpu->regs.q);
	z80_slice_leave(cpu);
}
