// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Random code and interrupts, step by step against libz80ex. */
#include <z80ex/z80ex.h>

#include "kselftest_harness.h"
#include "lib/z80_rig.h"
#include "z80/alu.h"

#define PROGRAMS 4000
#define STEPS 500

FIXTURE(pair)
{
	struct z80_rig ours;
	struct z80_rig theirs; /* only its bus */
	Z80EX_CONTEXT *reference;
	unsigned short seed[3];
	unsigned long irqs[3], nmis, halted_steps;
};

static Z80EX_BYTE their_read(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int m1,
			     void *context)
{
	struct z80_rig *rig = context;

	/* It goes on fetching the HALT, which a bus could not change. */
	return z80ex_doing_halt(cpu) && m1 ? 0x76 : rig->memory[address];
}

static void their_write(Z80EX_CONTEXT *cpu __attribute__((unused)),
			Z80EX_WORD address, Z80EX_BYTE value, void *context)
{
	struct z80_rig *rig = context;

	rig->cpu.bus.write(rig, address, value);
}

static Z80EX_BYTE their_in(Z80EX_CONTEXT *cpu __attribute__((unused)),
			   Z80EX_WORD port, void *context)
{
	struct z80_rig *rig = context;

	return rig->cpu.bus.in(rig, port);
}

static void their_out(Z80EX_CONTEXT *cpu __attribute__((unused)),
		      Z80EX_WORD port, Z80EX_BYTE value, void *context)
{
	struct z80_rig *rig = context;

	rig->cpu.bus.out(rig, port, value);
}

static Z80EX_BYTE their_vector(Z80EX_CONTEXT *cpu __attribute__((unused)),
			       void *context)
{
	return ((struct z80 *)context)->irq_vector;
}

FIXTURE_SETUP(pair)
{
	struct z80_rig *bus = &self->theirs;

	self->seed[0] = 80;
	self->reference = z80ex_create(their_read, bus, their_write, bus,
				       their_in, bus, their_out, bus,
				       their_vector, &self->ours.cpu);
	ASSERT_NE(NULL, self->reference);
}

FIXTURE_TEARDOWN(pair)
{
	z80ex_destroy(self->reference);
}

/* Overwrites the part of @regs that libz80ex shows. */
static void get_registers(Z80EX_CONTEXT *cpu, struct z80_registers *regs)
{
	regs->halted = z80ex_doing_halt(cpu);
	regs->pc = z80ex_get_reg(cpu, regPC) + regs->halted;
	regs->sp = z80ex_get_reg(cpu, regSP);
	regs->a = z80ex_get_reg(cpu, regAF) >> 8;
	regs->f = z80ex_get_reg(cpu, regAF);
	regs->bc = z80ex_get_reg(cpu, regBC);
	regs->de = z80ex_get_reg(cpu, regDE);
	regs->hl = z80ex_get_reg(cpu, regHL);
	regs->ix = z80ex_get_reg(cpu, regIX);
	regs->iy = z80ex_get_reg(cpu, regIY);
	regs->af2 = z80ex_get_reg(cpu, regAF_);
	regs->bc2 = z80ex_get_reg(cpu, regBC_);
	regs->de2 = z80ex_get_reg(cpu, regDE_);
	regs->hl2 = z80ex_get_reg(cpu, regHL_);
	regs->i = z80ex_get_reg(cpu, regI);
	regs->r = (z80ex_get_reg(cpu, regR) & R_COUNTER) |
		  (z80ex_get_reg(cpu, regR7) & ~R_COUNTER);
	regs->im = z80ex_get_reg(cpu, regIM);
	regs->iff1 = z80ex_get_reg(cpu, regIFF1);
	regs->iff2 = z80ex_get_reg(cpu, regIFF2);
}

static void start_program(FIXTURE_DATA(pair) * self)
{
	/* Prefixes and EI, which uniform bytes would seldom give. */
	static const uint8_t favoured[] = {
		0xcb, 0xdd, 0xed, 0xed, 0xfd, 0xfb
	};

	rig_init(&self->ours, 0);
	rig_init(&self->theirs, 0);
	for (size_t i = 0; i < Z80_ADDRESSES; i++) {
		unsigned int pick = nrand48(self->seed) >> 16;

		self->ours.memory[i] = pick % 32 < sizeof(favoured) ?
					       favoured[pick % 32] :
					       pick >> 5;
	}
	memcpy(self->theirs.memory, self->ours.memory, Z80_ADDRESSES);
	z80_map(&self->ours.cpu, 0, Z80_ADDRESSES, self->ours.memory, NULL);
	/* Holes, so that instructions run in them and across their edges. */
	for (size_t page = 0; page < Z80_PAGES; page++)
		if (nrand48(self->seed) % 3 == 0)
			self->ours.cpu.pages.read[page] = 0;

	z80ex_reset(self->reference);
	for (Z80_REG_T reg = regAF; reg <= regI; reg++)
		z80ex_set_reg(self->reference, reg, nrand48(self->seed));
	z80ex_set_reg(self->reference, regIM, nrand48(self->seed) % 3);
	get_registers(self->reference, &self->ours.cpu.regs);
}

static void move_lines(FIXTURE_DATA(pair) * self)
{
	struct z80 *cpu = &self->ours.cpu;

	cpu->irq = nrand48(self->seed) % 8 == 0;
	cpu->irq_vector = nrand48(self->seed) | (cpu->regs.im ? 0 : 0xc7);
	/* Unlike the chip, libz80ex holds an NMI back after EI. */
	cpu->nmi = nrand48(self->seed) % 128 == 0 && !cpu->regs.after_ei;
}

/* Returns the T-states. */
static unsigned int step_reference(FIXTURE_DATA(pair) * self)
{
	const struct z80 *cpu = &self->ours.cpu;
	unsigned int tstates = 0;

	if (cpu->nmi) {
		self->nmis++;
		return z80ex_nmi(self->reference);
	}
	if (cpu->irq)
		tstates = z80ex_int(self->reference);
	if (tstates) {
		self->irqs[cpu->regs.im]++;
		return tstates;
	}
	self->halted_steps += cpu->regs.halted;
	do {
		tstates += z80ex_step(self->reference);
	} while (z80ex_last_op_type(self->reference));
	return tstates;
}

/* The flags of the next instruction that were first measured after libz80ex. */
static uint8_t newer_flags(const struct z80_rig *rig)
{
	uint16_t pc = rig->cpu.regs.pc;
	uint8_t first, second;

	do {
		first = rig->memory[pc++];
	} while (first == 0xdd || first == 0xfd);
	second = rig->memory[pc];

	if (first == 0x37 || first == 0x3f) /* SCF, CCF */
		return FLAGS_XY;
	if (first == 0xcb && (second & 0xc7) == 0x46) /* BIT n,(HL) shows WZ */
		return FLAGS_XY;
	if (first == 0xed && (second & 0xf4) == 0xb0) /* in mid-repeat */
		return FLAGS_XY | (second & 2 ? FLAG_H | FLAG_PV : 0);
	return 0;
}

/* Other than reads, in any order: libz80ex writes the low byte of EX (SP),HL first. */
static bool same_accesses(const struct z80_rig *ours,
			  const struct z80_rig *theirs)
{
	size_t found = 0, reads = 0;

	for (size_t i = 0; i < ours->logged; i++)
		reads += ours->log[i].kind == RIG_READ;
	for (size_t i = 0; i < ours->logged; i++)
		for (size_t j = 0; j < theirs->logged; j++)
			found += ours->log[i].kind == theirs->log[j].kind &&
				 ours->log[i].address ==
					 theirs->log[j].address &&
				 ours->log[i].value == theirs->log[j].value;
	return found == ours->logged - reads && found == theirs->logged;
}

static bool step_agrees(FIXTURE_DATA(pair) * self)
{
	struct z80 *cpu = &self->ours.cpu;
	uint8_t ignored = newer_flags(&self->ours);
	struct z80_registers expected;
	uint64_t clock;

	self->ours.logged = 0;
	self->theirs.logged = 0;
	move_lines(self);
	clock = cpu->clock + step_reference(self);
	do {
		rig_step(&self->ours);
	} while (cpu->regs.prefix);

	expected = cpu->regs;
	get_registers(self->reference, &expected);
	expected.f = (expected.f & ~ignored) | (cpu->regs.f & ignored);
	z80ex_set_reg(self->reference, regAF, word(expected.a, expected.f));
	return z80_registers_agree("step", &cpu->regs, &expected) &&
	       cpu->clock == clock && same_accesses(&self->ours, &self->theirs);
}

TEST_F(pair, random_programs)
{
	for (unsigned int program = 0; program < PROGRAMS; program++) {
		start_program(self);
		for (unsigned int step = 0; step < STEPS; step++) {
			const uint8_t *memory = self->ours.memory;
			uint16_t pc = self->ours.cpu.regs.pc;

			ASSERT_TRUE(step_agrees(self))
			TH_LOG("program %u, step %u: %02x %02x at %04x",
			       program, step, memory[pc],
			       memory[(uint16_t)(pc + 1)], pc);
		}
	}
	for (size_t mode = 0; mode < ARRAY_SIZE(self->irqs); mode++)
		EXPECT_GT(self->irqs[mode], 1000);
	EXPECT_GT(self->nmis, 1000);
	EXPECT_GT(self->halted_steps, 1000);
}

TEST_HARNESS_MAIN
