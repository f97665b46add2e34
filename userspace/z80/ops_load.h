/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Instructions that move data: loads, exchanges, the stack and the ports. */
#ifndef Z80_OPS_LOAD_H
#define Z80_OPS_LOAD_H

#include "z80/operands.h"

Z80_INLINE void ld_r_r(struct core *c, unsigned int op)
{
	set_reg(c, op, field_y(op), get_reg(c, op, field_z(op)));
}

/* Beside (IX+d), H and L keep their meaning. */
Z80_INLINE void ld_r_memory(struct core *c, unsigned int op)
{
	uint8_t value = 0;

	if (load8(c, operand_address(c, op), &value))
		set_reg(c, 0, field_y(op), value);
}

Z80_INLINE void ld_memory_r(struct core *c, unsigned int op)
{
	store8(c, operand_address(c, op), get_reg(c, 0, field_z(op)));
}

Z80_INLINE void ld_r_n(struct core *c, unsigned int op)
{
	set_reg(c, op, field_y(op), fetch8(c));
}

Z80_INLINE void ld_memory_n(struct core *c, unsigned int op)
{
	size_t address = op & INDEXED ? displaced_address(c, op) : c->hl;
	uint8_t value = fetch8(c);

	if (op & INDEXED)
		idle(c, 2);
	if (can_write(c, address, 1))
		write8(c, address, value);
}

Z80_INLINE void move_a(struct core *c, unsigned int op, size_t address)
{
	uint8_t value = 0;

	if (is_second_form(op) && load8(c, address, &value)) {
		c->a = value;
		set_wz(c, address + 1);
	} else if (!is_second_form(op) && store8(c, address, c->a)) {
		set_wz(c, word(c->a, address + 1));
	}
}

/* LD (BC),A and LD A,(BC), and the same with DE. */
Z80_INLINE void ld_a_indirect(struct core *c, unsigned int op)
{
	move_a(c, op, get_pair(c, op, field_pair(op)));
}

/* LD (nn),A and LD A,(nn). */
Z80_INLINE void ld_a_direct(struct core *c, unsigned int op)
{
	move_a(c, op, fetch16(c));
}

/* LD (nn),rr and LD rr,(nn). */
Z80_INLINE void ld_rr_direct(struct core *c, unsigned int op)
{
	uint16_t address = fetch16(c);

	set_wz(c, address + 1);
	if (is_second_form(op) && can_read(c, address, 2))
		set_pair(c, op, field_pair(op), read16(c, address));
	else if (!is_second_form(op) && can_write(c, address, 2))
		write16(c, address, get_pair(c, op, field_pair(op)), false);
}

Z80_INLINE void ld_rr_nn(struct core *c, unsigned int op)
{
	set_pair(c, op, field_pair(op), fetch16(c));
}

Z80_INLINE void ld_sp_hl(struct core *c, unsigned int op)
{
	idle(c, 2);
	c->regs->sp = get_hl(c, op);
}

/* LD I,A and LD R,A. */
Z80_INLINE void ld_ir_a(struct core *c, unsigned int op)
{
	idle(c, 1);
	if (is_second_form(op)) {
		settle(c);
		c->regs->r = c->a;
		c->ticks = (c->ticks & -TICKS_PER_TSTATE) | c->a;
	} else {
		c->regs->i = c->a;
	}
}

Z80_INLINE void ld_a_ir(struct core *c, unsigned int op)
{
	struct z80_registers *regs = c->regs;

	idle(c, 1);
	settle(c);
	c->a = is_second_form(op) ? with_counter(regs->r, c->ticks) : regs->i;
	set_flags(c, z80_flags.plain[c->a] | (regs->iff2 ? FLAG_PV : 0) |
			     carry(c));
	regs->after_ld_a_ir = true;
	c->ends_slice = true;
}

Z80_INLINE void push_rr(struct core *c, unsigned int op)
{
	if (!can_push(c))
		return;
	idle(c, 1);
	push(c, field_pair(op) == PAIR_AF ? word(c->a, c->f) :
					    get_pair(c, op, field_pair(op)));
}

Z80_INLINE void set_af(struct core *c, uint16_t value)
{
	c->a = value >> 8;
	c->f = (uint8_t)value;
}

Z80_INLINE void pop_rr(struct core *c, unsigned int op)
{
	if (!can_pop(c))
		return;
	if (field_pair(op) == PAIR_AF)
		set_af(c, pop(c));
	else
		set_pair(c, op, field_pair(op), pop(c));
}

/* Stores @value and returns what was there. */
Z80_INLINE uint32_t exchange(uint32_t *place, uint32_t value)
{
	uint32_t old = *place;

	*place = value;
	return old;
}

Z80_INLINE void ex_af(struct core *c)
{
	set_af(c, exchange(&c->regs->af2, word(c->a, c->f)));
}

Z80_INLINE void exx(struct core *c)
{
	c->regs->bc = exchange(&c->regs->bc2, c->regs->bc);
	c->regs->de = exchange(&c->regs->de2, c->regs->de);
	c->hl = exchange(&c->regs->hl2, c->hl);
}

Z80_INLINE void ex_de_hl(struct core *c)
{
	c->hl = exchange(&c->regs->de, c->hl);
}

Z80_INLINE void ex_sp_hl(struct core *c, unsigned int op)
{
	size_t sp = c->regs->sp;
	uint16_t value;

	if (!can_change(c, sp, 2))
		return;
	value = read16(c, sp);
	idle(c, 1);
	write16(c, sp, get_hl(c, op), true);
	idle(c, 2);
	set_hl(c, op, value);
	set_wz(c, value);
}

Z80_INLINE void in_a_n(struct core *c)
{
	uint16_t port = word(c->a, fetch8(c));

	c->a = port_in(c, port);
	set_wz(c, port + 1);
}

Z80_INLINE void out_n_a(struct core *c)
{
	uint8_t port = fetch8(c);

	port_out(c, word(c->a, port), c->a);
	set_wz(c, word(c->a, port + 1));
}

/* In the place of (HL), IN sets only the flags and OUT sends 0. */
Z80_INLINE void in_r_c(struct core *c, unsigned int op)
{
	uint8_t value = port_in(c, c->regs->bc);

	set_wz(c, c->regs->bc + 1);
	set_flags(c, z80_flags.logic[value] | carry(c));
	if (field_y(op) != REG_MEMORY)
		set_reg(c, op, field_y(op), value);
}

Z80_INLINE void out_c_r(struct core *c, unsigned int op)
{
	unsigned int reg = field_y(op);

	port_out(c, c->regs->bc, reg == REG_MEMORY ? 0 : get_reg(c, op, reg));
	set_wz(c, c->regs->bc + 1);
}

#endif
