/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Instructions that steer: jumps, calls, returns and interrupt control. */
#ifndef Z80_OPS_CONTROL_H
#define Z80_OPS_CONTROL_H

#include "z80/operands.h"

Z80_INLINE void jr_if(struct core *c, bool taken)
{
	int8_t distance = (int8_t)fetch8(c);

	if (taken) {
		idle(c, 5);
		settle(c);
		jump_by(c, distance);
	}
	settle(c);
}

Z80_INLINE void djnz(struct core *c)
{
	idle(c, 1);
	add_to_pair(c, 0, PAIR_BC, -0x100);
	jr_if(c, likely(c->regs->bc >> 8));
}

Z80_INLINE void jp_if(struct core *c, bool taken)
{
	uint16_t target = fetch16(c);

	set_wz(c, target);
	if (taken)
		set_pc(c, target);
}

Z80_INLINE void call(struct core *c, uint16_t target)
{
	if (!can_push(c))
		return;
	idle(c, 1);
	push(c, get_pc(c));
	jump(c, target);
}

Z80_INLINE void call_if(struct core *c, bool taken)
{
	uint16_t target = fetch16(c);

	if (taken)
		call(c, target);
	else
		set_wz(c, target);
	settle(c);
}

Z80_INLINE void ret(struct core *c)
{
	if (can_pop(c))
		jump(c, pop(c));
}

Z80_INLINE void ret_if(struct core *c, bool taken)
{
	idle(c, 1);
	if (taken)
		ret(c);
	settle(c);
}

/* RETI too. */
Z80_INLINE void retn(struct core *c)
{
	if (!can_pop(c))
		return;
	c->regs->iff1 = c->regs->iff2;
	ret(c);
	c->ends_slice = true;
}

Z80_INLINE void halt(struct core *c)
{
	c->regs->halted = true;
	c->ends_slice = true;
}

Z80_INLINE void di(struct core *c)
{
	c->regs->iff1 = false;
	c->regs->iff2 = false;
}

/* The delay matters only to an interrupt that is due before the next is done. */
Z80_INLINE void ei(struct core *c)
{
	c->regs->iff1 = true;
	c->regs->iff2 = true;
	settle(c);
	if (c->cpu->irq || c->ticks >= 0) {
		c->regs->after_ei = true;
		c->ends_slice = true;
	}
}

Z80_INLINE void im(struct core *c, unsigned int op)
{
	static const uint8_t mode[] = { 0, 0, 1, 2 };

	c->regs->im = mode[field_y(op) % 4];
}

/* A chain of prefixes may fill all memory, so it must yield to the deadline. */
Z80_INLINE void override_prefix(struct core *c, uint8_t prefix)
{
	c->regs->prefix = prefix;
	c->ends_slice = true;
}

#endif
