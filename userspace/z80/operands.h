/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The fields of an opcode, xxyyyzzz, and the operands that they name. Handlers
 * get their opcode as a constant, so all of this folds away.
 */
#ifndef Z80_OPERANDS_H
#define Z80_OPERANDS_H

#include "z80/alu.h"

/* Added to an opcode after DD or FD: HL then means IX or IY. */
#define WITH_IX 0x100
#define WITH_IY 0x200
#define INDEXED (WITH_IX | WITH_IY)

enum {
	REG_B,
	REG_C,
	REG_D,
	REG_E,
	REG_H,
	REG_L,
	REG_MEMORY,
	REG_A
};
enum {
	PAIR_BC,
	PAIR_DE,
	PAIR_HL,
	PAIR_SP,
	PAIR_AF = PAIR_SP
};

Z80_INLINE unsigned int field_x(unsigned int op)
{
	return op >> 6 & 3;
}

Z80_INLINE unsigned int field_y(unsigned int op)
{
	return op >> 3 & 7;
}

Z80_INLINE unsigned int field_z(unsigned int op)
{
	return op & 7;
}

/* Where y names a pair, its last bit picks one of two instructions. */
Z80_INLINE unsigned int field_pair(unsigned int op)
{
	return field_y(op) / 2;
}

Z80_INLINE bool is_second_form(unsigned int op)
{
	return field_y(op) % 2;
}

/*
 * The compiler would load only the half that it needs, and a host may take
 * eight cycles to get that out of a recent store, against one for the whole.
 */
Z80_INLINE size_t whole(size_t pair)
{
	return opaque(pair);
}

Z80_INLINE uint32_t *index_register(const struct core *c, unsigned int op)
{
	return op & WITH_IX ? &c->regs->ix : &c->regs->iy;
}

Z80_INLINE size_t get_hl(const struct core *c, unsigned int op)
{
	return op & INDEXED ? *index_register(c, op) : c->hl;
}

Z80_INLINE void set_hl(struct core *c, unsigned int op, uint16_t value)
{
	if (op & INDEXED)
		*index_register(c, op) = value;
	else
		c->hl = value;
}

Z80_INLINE size_t get_pair(const struct core *c, unsigned int op,
			   unsigned int pair)
{
	if (pair == PAIR_BC)
		return c->regs->bc;
	if (pair == PAIR_DE)
		return c->regs->de;
	return pair == PAIR_HL ? get_hl(c, op) : c->regs->sp;
}

Z80_INLINE void set_pair(struct core *c, unsigned int op, unsigned int pair,
			 uint16_t value)
{
	if (pair == PAIR_BC)
		c->regs->bc = value;
	else if (pair == PAIR_DE)
		c->regs->de = value;
	else if (pair == PAIR_HL)
		set_hl(c, op, value);
	else
		c->regs->sp = value;
}

Z80_INLINE void add_to_pair(struct core *c, unsigned int op, unsigned int pair,
			    unsigned int amount)
{
	set_pair(c, op, pair, whole(get_pair(c, op, pair)) + amount);
}

/* @reg is not REG_MEMORY. */
Z80_INLINE uint8_t get_reg(const struct core *c, unsigned int op,
			   unsigned int reg)
{
	if (reg == REG_A)
		return c->a;
	return get_pair(c, op, reg / 2) >> (reg % 2 ? 0 : 8);
}

Z80_INLINE void set_reg(struct core *c, unsigned int op, unsigned int reg,
			uint8_t value)
{
	uint16_t pair;

	if (reg == REG_A) {
		c->a = value;
		return;
	}
	pair = get_pair(c, op, reg / 2);
	set_pair(c, op, reg / 2,
		 reg % 2 ? (pair & 0xff00) | value : word(value, pair));
}

/* Fetches d of (IX+d). */
Z80_INLINE size_t displaced_address(struct core *c, unsigned int op)
{
	size_t address =
		opaque((uint16_t)(*index_register(c, op) + (int8_t)fetch8(c)));

	set_wz(c, address);
	return address;
}

/* HL, or IX+d with the time that the addition takes. */
Z80_INLINE size_t operand_address(struct core *c, unsigned int op)
{
	size_t address;

	if (!(op & INDEXED))
		return c->hl;
	address = displaced_address(c, op);
	idle(c, 5);
	return address;
}

/* NZ, Z, NC, C, PO, PE, P and M, from 0. */
Z80_INLINE bool condition(const struct core *c, unsigned int code)
{
	static const uint8_t flag[] = { FLAG_Z, FLAG_C, FLAG_PV, FLAG_S };

	return !!(c->f & flag[code / 2]) == code % 2;
}

#endif
