/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Arithmetic and logic, and the flags that they leave. */
#ifndef Z80_ALU_H
#define Z80_ALU_H

#include "z80/core.h"

enum {
	FLAG_C = 0x01,
	FLAG_N = 0x02,
	FLAG_PV = 0x04,
	FLAG_X = 0x08,
	FLAG_H = 0x10,
	FLAG_Y = 0x20,
	FLAG_Z = 0x40,
	FLAG_S = 0x80,
	FLAGS_XY = FLAG_X | FLAG_Y,
	FLAGS_SZPV = FLAG_S | FLAG_Z | FLAG_PV,
};

/* In the order of their opcodes. */
enum {
	ADD,
	ADC,
	SUB,
	SBC,
	AND,
	XOR,
	OR,
	CP
};
enum {
	RLC,
	RRC,
	RL,
	RR,
	SLA,
	SRA,
	SLL,
	SRL
};

/* Indexed by the result. */
struct z80_flag_tables {
	uint8_t plain[256]; /* S, Z, X and Y */
	uint8_t logic[256]; /* and parity */
	uint8_t inc[256], dec[256]; /* all but C */
	uint8_t high[512]; /* X, Y and C, by the top of a sum of words */
	uint8_t carries[512]; /* see carry_flags() */
};

extern const struct z80_flag_tables z80_flags;

Z80_INLINE void set_flags(struct core *c, unsigned int flags)
{
	c->f = flags;
	c->sets_flags = true;
}

Z80_INLINE unsigned int carry(const struct core *c)
{
	return c->f & FLAG_C;
}

Z80_INLINE unsigned int parity_flag(uint8_t value)
{
	return z80_flags.logic[value] & FLAG_PV;
}

/* H, V and C. Bit n of @carries is the carry, or borrow, into bit n. */
Z80_INLINE unsigned int carry_flags(unsigned int carries)
{
	return z80_flags.carries[carries % 512];
}

Z80_INLINE void add8(struct core *c, uint8_t value, unsigned int carry_in)
{
	unsigned int sum = c->a + value + carry_in;

	set_flags(c, z80_flags.plain[(uint8_t)sum] |
			     carry_flags(c->a ^ value ^ sum));
	c->a = (uint8_t)sum;
}

/* Returns the difference and leaves A alone. */
Z80_INLINE uint8_t sub8(struct core *c, uint8_t value, unsigned int borrow)
{
	unsigned int difference = c->a - value - borrow;

	set_flags(c, z80_flags.plain[(uint8_t)difference] | FLAG_N |
			     carry_flags(c->a ^ value ^ difference));
	return difference;
}

Z80_INLINE void logic8(struct core *c, uint8_t result, uint8_t half_carry)
{
	c->a = result;
	set_flags(c, z80_flags.logic[result] | half_carry);
}

Z80_INLINE void alu8(struct core *c, unsigned int operation, uint8_t value)
{
	switch (operation) {
	case ADD:
	case ADC:
		add8(c, value, operation == ADC ? carry(c) : 0);
		break;
	case SUB:
	case SBC:
		c->a = sub8(c, value, operation == SBC ? carry(c) : 0);
		break;
	case AND:
		logic8(c, c->a & value, FLAG_H);
		break;
	case XOR:
		logic8(c, c->a ^ value, 0);
		break;
	case OR:
		logic8(c, c->a | value, 0);
		break;
	default:
		sub8(c, value, 0);
		set_flags(c, (c->f & ~FLAGS_XY) | (value & FLAGS_XY));
	}
}

Z80_INLINE uint8_t inc8(struct core *c, uint8_t value)
{
	set_flags(c, z80_flags.inc[++value] | carry(c));
	return value;
}

Z80_INLINE uint8_t dec8(struct core *c, uint8_t value)
{
	set_flags(c, z80_flags.dec[--value] | carry(c));
	return value;
}

/* The bit that a shift pushes out, as FLAG_C. */
Z80_INLINE unsigned int shifted_out(unsigned int operation, unsigned int value)
{
	return operation % 2 ? value & 1 : value >> 7;
}

Z80_INLINE uint8_t shift8(const struct core *c, unsigned int operation,
			  uint8_t value)
{
	switch (operation) {
	case RLC:
		return value << 1 | value >> 7;
	case RRC:
		return value >> 1 | value << 7;
	case RL:
		return value << 1 | carry(c);
	case RR:
		return value >> 1 | carry(c) << 7;
	case SLA:
		return value << 1;
	case SRA:
		return value >> 1 | (value & 0x80);
	case SLL:
		return value << 1 | 1;
	default:
		return value >> 1;
	}
}

Z80_INLINE uint16_t add16(struct core *c, unsigned int left, unsigned int right)
{
	unsigned int sum = left + right;

	set_flags(c, (c->f & FLAGS_SZPV) | z80_flags.high[sum >> 8] |
			     ((left ^ right ^ sum) >> 8 & FLAG_H));
	return sum;
}

/* The flags of ADC HL and SBC HL, but for N. */
Z80_INLINE unsigned int flags16(uint16_t left, uint16_t right,
				unsigned int result)
{
	return (result >> 8 & (FLAG_S | FLAGS_XY)) |
	       ((uint16_t)result ? 0 : FLAG_Z) |
	       carry_flags((left ^ right ^ result) >> 8);
}

#endif
