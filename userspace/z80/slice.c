// SPDX-License-Identifier: GPL-2.0-only OR MIT
#include "z80/slice.h"

/* The clock is up to date, and @counter is R's. */
static void set_end(struct z80 *cpu, uint64_t end, uint8_t counter)
{
	if (end > cpu->deadline)
		end = cpu->deadline;
	if (end < cpu->clock || interrupt_waits(cpu))
		end = cpu->clock;
	cpu->slice.end = end;
	cpu->slice.ticks = (int64_t)(cpu->clock - end) * TICKS_PER_TSTATE +
			   counter;
}

void z80_slice_init(struct z80 *cpu)
{
	int64_t fetch = (T_FETCH + cpu->m1_waits) * TICKS_PER_TSTATE + 1;

	for (int i = 0; i <= Z80_MOST_AFTER_FETCH; i++)
		cpu->slice.fetch_and[i] = fetch + i * TICKS_PER_TSTATE;
}

void z80_slice_enter(struct z80 *cpu, uint64_t end)
{
	set_end(cpu, end, cpu->regs.r);
	cpu->slice.code = locate_code(cpu, cpu->regs.pc);
}

void z80_slice_leave(struct z80 *cpu)
{
	const struct z80_slice *slice = &cpu->slice;

	cpu->clock = clock_at(cpu, slice->ticks);
	cpu->regs.r = with_counter(cpu->regs.r, slice->ticks);
	cpu->regs.wz = (uint16_t)cpu->regs.wz;
	cpu->regs.pc = slice->code - slice->code_base;
}

/* Outside a slice this does no harm: the next starts afresh. */
static void shorten(struct z80 *cpu)
{
	if (cpu->deadline < cpu->slice.end || interrupt_waits(cpu))
		set_end(cpu, cpu->slice.end, cpu->slice.ticks);
}

void z80_stop_by(struct z80 *cpu, uint64_t deadline)
{
	if (deadline >= cpu->deadline)
		return;
	cpu->deadline = deadline;
	shorten(cpu);
}

void z80_set_irq(struct z80 *cpu, bool level)
{
	cpu->irq = level;
	if (level)
		shorten(cpu);
}
