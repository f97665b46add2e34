/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Instructions that compute: arithmetic, logic, shifts and single bits. */
#ifndef Z80_OPS_COMPUTE_H
#define Z80_OPS_COMPUTE_H

#include "z80/operands.h"

/* The x field after CB. */
enum {
	CB_SHIFT,
	CB_BIT,
	CB_RES,
	CB_SET
};

Z80_INLINE void alu_r(struct core *c, unsigned int op)
{
	alu8(c, field_y(op), get_reg(c, op, field_z(op)));
}

Z80_INLINE void alu_memory(struct core *c, unsigned int op)
{
	size_t address = operand_address(c, op);

	if (can_read(c, address, 1))
		alu8(c, field_y(op), read8(c, address));
}

Z80_INLINE void alu_n(struct core *c, unsigned int op)
{
	alu8(c, field_y(op), fetch8(c));
}

Z80_INLINE uint8_t inc_or_dec(struct core *c, unsigned int op, uint8_t value)
{
	return field_z(op) % 2 ? dec8(c, value) : inc8(c, value);
}

Z80_INLINE void inc_dec_r(struct core *c, unsigned int op)
{
	unsigned int reg = field_y(op);

	set_reg(c, op, reg, inc_or_dec(c, op, get_reg(c, op, reg)));
}

Z80_INLINE void inc_dec_memory(struct core *c, unsigned int op)
{
	size_t address = operand_address(c, op);
	uint8_t value;

	if (!can_change(c, address, 1))
		return;
	value = read8(c, address);
	idle(c, 1);
	write8(c, address, inc_or_dec(c, op, value));
}

Z80_INLINE void inc_dec_rr(struct core *c, unsigned int op)
{
	idle(c, 2);
	add_to_pair(c, op, field_pair(op), is_second_form(op) ? -1 : 1);
}

Z80_INLINE void add_hl_rr(struct core *c, unsigned int op)
{
	size_t hl = get_hl(c, op);

	idle(c, 7);
	set_wz(c, hl + 1);
	set_hl(c, op, add16(c, hl, get_pair(c, op, field_pair(op))));
}

Z80_INLINE void sbc_adc_hl_rr(struct core *c, unsigned int op)
{
	uint16_t value = get_pair(c, op, field_pair(op));
	bool adds = is_second_form(op);
	unsigned int result = adds ? c->hl + value + carry(c) :
				     c->hl - value - carry(c);

	idle(c, 7);
	set_wz(c, c->hl + 1);
	set_flags(c, flags16(c->hl, value, result) | (adds ? 0 : FLAG_N));
	c->hl = (uint16_t)result;
}

Z80_INLINE void neg(struct core *c)
{
	uint8_t value = c->a;

	c->a = 0;
	c->a = sub8(c, value, 0);
}

Z80_INLINE void daa(struct core *c)
{
	bool low = (c->f & FLAG_H) || (c->a & 0x0f) > 0x09;
	bool high = carry(c) || c->a > 0x99;
	uint8_t correction = (low ? 0x06 : 0) | (high ? 0x60 : 0);
	uint8_t result = c->f & FLAG_N ? c->a - correction : c->a + correction;

	set_flags(c, z80_flags.logic[result] | ((c->a ^ result) & FLAG_H) |
			     (c->f & FLAG_N) | (high ? FLAG_C : 0));
	c->a = result;
}

Z80_INLINE void cpl(struct core *c)
{
	c->a ^= 0xff;
	set_flags(c, (c->f & (FLAGS_SZPV | FLAG_C)) | (c->a & FLAGS_XY) |
			     FLAG_H | FLAG_N);
}

/* X and Y keep their old bits too, unless the last instruction set the flags. */
Z80_INLINE void scf_ccf(struct core *c, unsigned int op, uint8_t q)
{
	bool clears = is_second_form(op) && carry(c);

	set_flags(c, (c->f & FLAGS_SZPV) | (clears ? FLAG_H : FLAG_C) |
			     (((q ^ c->f) | c->a) & FLAGS_XY));
}

/* RLCA, RRCA, RLA and RRA. */
Z80_INLINE void rotate_a(struct core *c, unsigned int op)
{
	unsigned int out = shifted_out(field_y(op), c->a);

	c->a = shift8(c, field_y(op), c->a);
	set_flags(c, (c->f & FLAGS_SZPV) | (c->a & FLAGS_XY) | out);
}

Z80_INLINE void rrd_rld(struct core *c, unsigned int op)
{
	bool left = is_second_form(op);
	uint8_t digit = c->a & 0x0f;
	uint8_t value;

	if (!can_change(c, c->hl, 1))
		return;
	value = read8(c, c->hl);
	idle(c, 4);
	write8(c, c->hl, left ? value << 4 | digit : digit << 4 | value >> 4);
	c->a = (c->a & 0xf0) | (left ? value >> 4 : value & 0x0f);
	set_flags(c, z80_flags.logic[c->a] | carry(c));
	set_wz(c, c->hl + 1);
}

/* X and Y come from @leak, whatever was last on the internal bus. */
Z80_INLINE void test_bit(struct core *c, unsigned int op, uint8_t value,
			 uint8_t leak)
{
	unsigned int bit = value & 1 << field_y(op);

	set_flags(c, (bit ? bit & FLAG_S : FLAG_Z | FLAG_PV) |
			     (leak & FLAGS_XY) | FLAG_H | carry(c));
}

/* The result of any CB instruction but BIT. */
Z80_INLINE uint8_t change_bits(struct core *c, unsigned int op, uint8_t value)
{
	uint8_t result;

	if (field_x(op) == CB_RES)
		return value & ~(1 << field_y(op));
	if (field_x(op) == CB_SET)
		return value | 1 << field_y(op);
	result = shift8(c, field_y(op), value);
	set_flags(c, z80_flags.logic[result] | shifted_out(field_y(op), value));
	return result;
}

Z80_INLINE void bits_r(struct core *c, unsigned int op)
{
	unsigned int reg = field_z(op);
	uint8_t value = get_reg(c, 0, reg);

	if (field_x(op) == CB_BIT)
		test_bit(c, op, value, value);
	else
		set_reg(c, 0, reg, change_bits(c, op, value));
}

Z80_INLINE void bits_at(struct core *c, unsigned int op, size_t address)
{
	uint8_t value;

	if (field_x(op) == CB_BIT ? !can_read(c, address, 1) :
				    !can_change(c, address, 1))
		return;
	value = read8(c, address);
	idle(c, 1);
	if (field_x(op) == CB_BIT) {
		test_bit(c, op, value, c->regs->wz >> 8);
		return;
	}
	value = change_bits(c, op, value);
	write8(c, address, value);
	/* Only after DD CB: the result goes to a register as well. */
	if (field_z(op) != REG_MEMORY)
		set_reg(c, 0, field_z(op), value);
}

#endif
