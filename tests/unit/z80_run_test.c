// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Deadlines, interrupts from callbacks, HALT and the wait state. */
#include "kselftest_harness.h"
#include "lib/z80_rig.h"

#define NOP 0x00
#define HALT 0x76
#define OUT_N_A 0xd3
#define EI 0xfb

FIXTURE(msx)
{
	struct z80_rig rig;
	struct z80 *cpu;
};

FIXTURE_SETUP(msx)
{
	rig_init(&self->rig, 1);
	rig_map_memory(&self->rig);
	self->cpu = &self->rig.cpu;
	self->cpu->regs.im = 1;
	self->cpu->regs.sp = 0x8000;
	self->rig.memory[0x38] = HALT;
}

FIXTURE_TEARDOWN(msx)
{
}

static uint16_t return_address(const struct z80_rig *rig)
{
	return rig->memory[0x7fff] << 8 | rig->memory[0x7ffe];
}

TEST_F(msx, each_opcode_fetch_waits)
{
	static const struct {
		uint8_t code[4];
		unsigned int tstates;
	} cases[] = {
		{ { NOP }, 5 },
		{ { 0xcb, 0x00 }, 10 }, /* RLC B */
		{ { 0xed, 0xa0 }, 18 }, /* LDI */
		{ { 0xed, 0xb0 }, 23 }, /* LDIR */
		{ { 0xed, 0xf9 }, 10 }, /* a multiplication, on an R800 */
		{ { 0xdd, 0x21 }, 16 }, /* LD IX,nn */
		{ { 0xdd, 0xcb, 0x00, 0x06 }, 25 }, /* RLC (IX+0) */
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		uint64_t start = self->cpu->clock;

		z80_reset(self->cpu);
		memcpy(self->rig.memory, cases[i].code, sizeof(cases[i].code));
		rig_step(&self->rig);
		EXPECT_EQ(cases[i].tstates, self->cpu->clock - start);
	}
}

TEST_F(msx, a_past_deadline_runs_nothing)
{
	z80_run(self->cpu, 11);
	z80_run(self->cpu, 12);
	EXPECT_EQ(15, self->cpu->clock);
}

TEST_F(msx, a_long_run_does_not_exhaust_the_stack)
{
	self->rig.memory[0x38] = NOP;
	z80_run(self->cpu, 10000000);
	EXPECT_EQ((uint16_t)(10000000 / 5), self->cpu->regs.pc);
}

TEST_F(msx, halt_skips_a_year)
{
	const uint64_t year = 3579545ULL * 3600 * 24 * 365;

	self->rig.memory[0] = HALT;
	z80_run(self->cpu, year + 1);
	EXPECT_EQ(year + 5, self->cpu->clock);
	EXPECT_EQ((year / 5 + 1) % 128, self->cpu->regs.r);
	EXPECT_EQ(1, self->cpu->regs.pc);
}

TEST_F(msx, an_interrupt_waits_for_the_instruction_after_ei)
{
	memset(self->rig.memory, EI, 3);
	self->cpu->irq = true;
	z80_run(self->cpu, 1000);
	EXPECT_EQ(4, return_address(&self->rig));
}

TEST_F(msx, an_nmi_does_not_wait_after_ei)
{
	self->rig.memory[0] = EI;
	rig_step(&self->rig);
	self->cpu->nmi = true;
	rig_step(&self->rig);
	EXPECT_EQ(0x66, self->cpu->regs.pc);
	EXPECT_EQ(5 + 12, self->cpu->clock);
}

static void raise_irq(struct z80_rig *rig, const struct rig_access *access)
{
	z80_set_irq(&rig->cpu, access->kind == RIG_OUT);
}

TEST_F(msx, a_callback_raises_an_interrupt)
{
	self->rig.memory[0] = EI;
	self->rig.memory[5] = OUT_N_A;
	self->rig.watch = raise_irq;
	z80_run(self->cpu, 1000);
	EXPECT_EQ(7, return_address(&self->rig));
	EXPECT_EQ(5 * 5 + 8, self->rig.log[0].clock);
}

static void stop_soon(struct z80_rig *rig, const struct rig_access *access)
{
	z80_stop_by(&rig->cpu, access->clock + 20);
}

TEST_F(msx, a_callback_shortens_the_deadline)
{
	self->rig.memory[0] = OUT_N_A;
	self->rig.watch = stop_soon;
	z80_run(self->cpu, 1000);
	EXPECT_EQ(12 + 4 * 5, self->cpu->clock);
}

static void switch_bank(struct z80_rig *rig, const struct rig_access *access)
{
	z80_map(&rig->cpu, 0, Z80_PAGE_SIZE, &rig->memory[access->value << 8],
		NULL);
}

TEST_F(msx, a_callback_switches_the_running_page)
{
	self->rig.memory[0] = OUT_N_A;
	self->rig.memory[0x1202] = HALT;
	self->cpu->regs.a = 0x12;
	self->rig.watch = switch_bank;
	z80_run(self->cpu, 1000);
	EXPECT_EQ(3, self->cpu->regs.pc);
}

TEST_F(msx, endless_prefixes_meet_the_deadline_and_block_interrupts)
{
	memset(self->rig.memory, 0xdd, Z80_ADDRESSES);
	z80_run(self->cpu, 100);
	self->cpu->nmi = true;
	z80_run(self->cpu, 1000000);
	EXPECT_EQ(1000000, self->cpu->clock);
	EXPECT_TRUE(self->cpu->nmi);
}

TEST_HARNESS_MAIN
