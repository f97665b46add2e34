// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* What happens between instructions: reset, interrupts and HALT. */
#include "z80/z80.h"

#include "z80/interpreter.h"
#include "z80/ops_control.h"

#define IM1_ADDRESS 0x0038
#define NMI_ADDRESS 0x0066
/* The CPU's own waits, which give a daisy chain time to settle. */
#define T_ACKNOWLEDGE_WAITS 2

void z80_init(struct z80 *cpu, const struct z80_bus *bus, uint8_t m1_waits)
{
	*cpu = (struct z80){
		.irq_vector = 0xff,
		.m1_waits = m1_waits,
		.bus = *bus,
	};
	z80_slice_init(cpu);
	z80_reset(cpu);
}

void z80_reset(struct z80 *cpu)
{
	cpu->regs =
		(struct z80_registers){ .sp = 0xffff, .a = 0xff, .f = 0xff };
	cpu->nmi = false;
}

Z80_INLINE void take_nmi(struct core *c)
{
	c->cpu->nmi = false;
	c->regs->iff1 = false;
	call(c, NMI_ADDRESS);
}

Z80_INLINE void take_irq(struct core *c)
{
	const struct z80_registers *regs = c->regs;
	uint8_t vector = c->cpu->irq_vector;

	di(c);
	/* LD A,I copies IFF2 too late to miss this. */
	if (regs->after_ld_a_ir)
		c->f &= ~FLAG_PV;
	idle(c, T_ACKNOWLEDGE_WAITS);
	call(c, regs->im == 0 ? 8 * field_y(vector) : IM1_ADDRESS);
	if (regs->im == 2)
		jump(c, read16(c, word(regs->i, vector)));
}

static void take_interrupt(struct z80 *cpu)
{
	struct core core = { .cpu = cpu, .regs = &cpu->regs, .on_bus = true };

	z80_slice_enter(cpu, cpu->clock);
	core_load(&core);
	count_fetch(&core);
	if (cpu->nmi)
		take_nmi(&core);
	else
		take_irq(&core);
	core_save(&core);
	z80_slice_leave(cpu);
	cpu->regs.q = 0;
	cpu->regs.halted = false;
}

/* A halted CPU fetches NOPs, and nothing can wake it before the deadline. */
static void stay_halted(struct z80 *cpu)
{
	unsigned int period = T_FETCH + cpu->m1_waits;
	uint64_t fetches = (cpu->deadline - cpu->clock - 1) / period + 1;

	cpu->clock += fetches * period;
	cpu->regs.r = with_counter(cpu->regs.r, cpu->regs.r + fetches);
}

static void forget_last_instruction(struct z80 *cpu)
{
	cpu->regs.after_ei = false;
	cpu->regs.after_ld_a_ir = false;
}

enum z80_step z80_next_step(const struct z80 *cpu)
{
	bool held = cpu->regs.prefix || (cpu->regs.after_ei && !cpu->nmi);

	if (interrupt_waits(cpu) && !held)
		return Z80_STEP_INTERRUPT;
	return cpu->regs.halted ? Z80_STEP_HALTED : Z80_STEP_INSTRUCTION;
}

void z80_run(struct z80 *cpu, uint64_t deadline)
{
	cpu->deadline = deadline;
	while (cpu->clock < cpu->deadline) {
		enum z80_step step = z80_next_step(cpu);

		if (step == Z80_STEP_INTERRUPT) {
			take_interrupt(cpu);
			forget_last_instruction(cpu);
		} else if (step == Z80_STEP_HALTED) {
			stay_halted(cpu);
		} else {
			forget_last_instruction(cpu);
			z80_interpret(cpu);
		}
	}
}
