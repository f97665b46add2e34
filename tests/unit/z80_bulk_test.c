// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Long runs against single steps, on two machines that are otherwise the same:
 * random banks with aliases and holes, and bulk moves aimed at what is awkward.
 */
#include "kselftest_harness.h"
#include "lib/z80_rig.h"

#define CASES 30000
#define PROGRAMS 3000
#define SLICES 6
#define BANK_SIZE 0x1000
#define NO_CLOCK UINT64_MAX

FIXTURE(twins)
{
	struct z80_rig bulk, stepped;
	uint8_t noise[2 * Z80_ADDRESSES];
	unsigned short seed[3];
};

static unsigned int pick(FIXTURE_DATA(twins) * self, unsigned int choices)
{
	return (nrand48(self->seed) >> 8) % choices;
}

/* The device takes a whole block, part of it or none, by its address. */
static size_t accepted(uint16_t address, size_t count)
{
	if (address % 7 == 0)
		return 0;
	return address % 7 == 1 ? count / 2 : count;
}

/* Only the time of a block's first access is known. */
static void record(struct z80_rig *rig, size_t index, enum rig_kind kind,
		   uint16_t address, uint8_t value)
{
	rig_record(rig, (struct rig_access){ index ? NO_CLOCK : rig->cpu.clock,
					     kind, address, value });
}

static uint8_t device_read(void *context, uint16_t address)
{
	struct z80_rig *rig = context;
	uint8_t value = rig->logged * 37;

	record(rig, 0, RIG_READ, address, value);
	return value;
}

static void device_write(void *context, uint16_t address, uint8_t value)
{
	record(context, 0, RIG_WRITE, address, value);
}

static size_t read_block(void *context, uint16_t address, uint8_t *to,
			 size_t count)
{
	struct z80_rig *rig = context;

	count = accepted(address, count);
	for (size_t i = 0; i < count; i++) {
		to[i] = rig->logged * 37;
		record(rig, i, RIG_READ, address + i, to[i]);
	}
	return count;
}

static size_t write_block(void *context, uint16_t address, const uint8_t *from,
			  size_t count)
{
	count = accepted(address, count);
	for (size_t i = 0; i < count; i++)
		record(context, i, RIG_WRITE, address + i, from[i]);
	return count;
}

static size_t in_block(void *context, uint16_t port, uint8_t *to, size_t count)
{
	count = accepted(port, count);
	for (size_t i = 0; i < count; i++, port -= 0x100) {
		to[i] = port >> 8;
		record(context, i, RIG_IN, port, to[i]);
	}
	return count;
}

static size_t out_block(void *context, uint16_t port, const uint8_t *from,
			size_t count)
{
	count = accepted(port, count);
	for (size_t i = 0; i < count; i++, port -= 0x100)
		record(context, i, RIG_OUT, port, from[i]);
	return count;
}

static void wire(struct z80_rig *rig, uint8_t m1_waits, bool blocks)
{
	struct z80_bus *bus = &rig->cpu.bus;

	rig_init(rig, m1_waits);
	bus->read = device_read;
	bus->write = device_write;
	if (blocks) {
		bus->read_block = read_block;
		bus->write_block = write_block;
		bus->in_block = in_block;
		bus->out_block = out_block;
	}
}

/* A negative offset leaves that direction to the device. */
static void map(struct z80_rig *rig, uint16_t address, size_t size, long read,
		long write)
{
	z80_map(&rig->cpu, address, size, read < 0 ? NULL : rig->memory + read,
		write < 0 ? NULL : rig->memory + write);
}

static void map_at_random(FIXTURE_DATA(twins) * self, size_t size)
{
	long pieces = Z80_ADDRESSES / size;
	uint16_t address = pick(self, pieces) * size;
	/* Few choices, so that one piece often shows twice. */
	long offset = pick(self, 3) * size;
	long read = pick(self, 3) ? offset : -1;
	long write = pick(self, 3) ? offset : -1;

	map(&self->bulk, address, size, read, write);
	map(&self->stepped, address, size, read, write);
}

/* Anywhere, or close to @other, to an alias of it, or to an edge. */
static uint16_t awkward_address(FIXTURE_DATA(twins) * self, uint16_t other)
{
	unsigned int reach = 2 << pick(self, 10);
	uint16_t nudge = pick(self, reach) - reach / 2;

	switch (pick(self, 6)) {
	case 0:
		return nudge;
	case 1:
		return pick(self, Z80_PAGES) * Z80_PAGE_SIZE + nudge % 4;
	case 2:
		return other + nudge;
	case 3:
		return other + pick(self, 16) * BANK_SIZE + nudge;
	default:
		return pick(self, Z80_ADDRESSES);
	}
}

static void poke_code(struct z80_rig *rig, uint16_t address, uint8_t value)
{
	uint8_t *byte = z80_mapped(rig->cpu.pages.read, address);

	if (byte)
		*byte = value;
}

static void write_code(FIXTURE_DATA(twins) * self, uint16_t address)
{
	/* LDI, LDD, LDIR and LDDR twice as often as the port instructions. */
	static const uint8_t opcodes[] = { 0xa0, 0xa0, 0xa8, 0xb0, 0xb0, 0xb8,
					   0xb8, 0xa2, 0xa3, 0xb2, 0xb3, 0xbb };
	uint8_t opcode = opcodes[pick(self, sizeof(opcodes))];
	unsigned int copies = opcode < 0xb0 ?
				      1 + pick(self, 2 << pick(self, 11)) :
				      1;

	if (pick(self, 4) == 0)
		poke_code(&self->bulk, address++, 0xfb); /* EI */
	while (copies--) {
		poke_code(&self->bulk, address++, 0xed);
		poke_code(&self->bulk, address++, opcode);
	}
	poke_code(&self->bulk, address, 0x76); /* HALT keeps the flags to see */
}

static void start_case(FIXTURE_DATA(twins) * self)
{
	struct z80_registers *regs = &self->bulk.cpu.regs;
	uint8_t m1_waits = pick(self, 2);

	wire(&self->bulk, m1_waits, pick(self, 8));
	wire(&self->stepped, m1_waits, false);
	rig_map_memory(&self->bulk);
	rig_map_memory(&self->stepped);
	for (unsigned int n = pick(self, 16); n; n--)
		map_at_random(self, pick(self, 2) ? BANK_SIZE : Z80_PAGE_SIZE);

	regs->pc = awkward_address(self, 0);
	regs->de = awkward_address(self, regs->pc);
	regs->hl = awkward_address(self, pick(self, 3) ? regs->de : regs->pc);
	regs->bc = pick(self, 2 << pick(self, 16));
	regs->a = pick(self, 256);
	regs->f = pick(self, 256);
	regs->r = pick(self, 256);
	regs->iff1 = pick(self, 2);
	regs->im = 1;
	self->stepped.cpu.regs = *regs;

	memcpy(self->bulk.memory, self->noise + pick(self, Z80_ADDRESSES),
	       Z80_ADDRESSES);
	write_code(self, regs->pc);
	poke_code(&self->bulk, 0x38, 0xfb); /* EI */
	poke_code(&self->bulk, 0x39, 0xc9); /* RET */
	memcpy(self->stepped.memory, self->bulk.memory, Z80_ADDRESSES);
}

static bool same_logs(const struct z80_rig *bulk, const struct z80_rig *stepped)
{
	if (bulk->logged != stepped->logged)
		return false;
	for (size_t i = 0; i < bulk->logged && i < RIG_LOG_SIZE; i++) {
		const struct rig_access *a = &bulk->log[i];
		const struct rig_access *b = &stepped->log[i];

		if (a->kind != b->kind || a->address != b->address ||
		    a->value != b->value ||
		    (a->clock != b->clock && a->clock != NO_CLOCK))
			return false;
	}
	return true;
}

/* A deadline one T-state away leaves no room for a bulk move. */
static bool slice_agrees(FIXTURE_DATA(twins) * self)
{
	struct z80 *bulk = &self->bulk.cpu, *stepped = &self->stepped.cpu;
	bool irq = pick(self, 4) == 0;
	uint64_t deadline = bulk->clock + 1 +
			    pick(self, irq ? 400 : 64 << pick(self, 11));

	bulk->irq = irq;
	stepped->irq = irq;
	z80_run(bulk, deadline);
	while (stepped->clock < deadline && !(stepped->regs.halted && !irq))
		rig_step(&self->stepped);
	z80_run(stepped, deadline);
	return z80_registers_agree("bulk", &bulk->regs, &stepped->regs) &&
	       bulk->clock == stepped->clock;
}

static bool case_agrees(FIXTURE_DATA(twins) * self)
{
	for (unsigned int slice = 0; slice < SLICES; slice++)
		if (!slice_agrees(self))
			return false;
	return same_logs(&self->bulk, &self->stepped) &&
	       !memcmp(self->bulk.memory, self->stepped.memory, Z80_ADDRESSES);
}

FIXTURE_SETUP(twins)
{
	self->seed[0] = 7;
	for (size_t i = 0; i < sizeof(self->noise); i++)
		self->noise[i] = pick(self, 256);
}

FIXTURE_TEARDOWN(twins)
{
}

TEST_F(twins, random_moves)
{
	unsigned int with_blocks = 0;

	for (unsigned int i = 0; i < CASES; i++) {
		start_case(self);
		ASSERT_TRUE(case_agrees(self))
		TH_LOG("case %u", i);
		with_blocks += self->bulk.logged > 1 &&
			       self->bulk.log[1].clock == NO_CLOCK;
	}
	EXPECT_GT(with_blocks, CASES / 50);
}

/* An OUT sets INT, and may switch the bank that it runs in. */
static void obey_port(struct z80_rig *rig, const struct rig_access *access)
{
	long offset = access->value % 3L * BANK_SIZE;

	if (access->kind != RIG_OUT)
		return;
	z80_set_irq(&rig->cpu, access->value & 0x10);
	if (access->value & 0x20)
		map(rig, rig->cpu.regs.pc / BANK_SIZE * BANK_SIZE, BANK_SIZE,
		    offset, offset);
}

/* Favours what depends on its neighbours: SCF, CCF, EI, OUT, JR and prefixes. */
TEST_F(twins, random_programs)
{
	static const uint8_t favoured[] = { 0x37, 0x3f, 0xfb, 0xd3, 0x20,
					    0x10, 0xdd, 0xfd, 0xcb, 0xed };

	for (size_t i = 0; i < sizeof(self->noise); i++)
		if (self->noise[i] == 0x76 || pick(self, 4) == 0)
			self->noise[i] = favoured[pick(self, sizeof(favoured))];
	for (unsigned int i = 0; i < PROGRAMS; i++) {
		start_case(self);
		self->bulk.cpu.bus = self->stepped.cpu.bus;
		self->bulk.cpu.bus.context = &self->bulk;
		self->bulk.watch = obey_port;
		self->stepped.watch = obey_port;
		self->bulk.cpu.regs.pc = self->bulk.cpu.regs.hl;
		self->stepped.cpu.regs.pc = self->bulk.cpu.regs.hl;
		ASSERT_TRUE(case_agrees(self))
		TH_LOG("program %u", i);
	}
}

TEST_F(twins, a_sector_is_one_block)
{
	static const struct {
		uint8_t opcode;
		unsigned int copies, tstates;
		uint16_t hl, de;
	} moves[] = {
		{ 0xb0, 1, 512 * 23 - 5, 0x7c00, 0xc080 },
		{ 0xb0, 1, 512 * 23 - 5, 0xc080, 0x7c00 },
		{ 0xa0, 512, 512 * 18, 0x7c00, 0xc080 },
		{ 0xa0, 512, 512 * 18, 0xc080, 0x7c00 },
	};
	struct z80_rig *rig = &self->bulk;

	for (size_t i = 0; i < ARRAY_SIZE(moves); i++) {
		uint16_t pc = 0x40ff;

		wire(rig, 1, true);
		rig_map_memory(rig);
		map(rig, 0x7c00, 0x300, -1, -1);
		rig->cpu.regs = (struct z80_registers){ .pc = pc,
							.bc = 512,
							.de = moves[i].de,
							.hl = moves[i].hl };
		for (unsigned int copy = 0; copy < moves[i].copies; copy++) {
			rig->memory[pc++] = 0xed;
			rig->memory[pc++] = moves[i].opcode;
		}
		z80_run(&rig->cpu, moves[i].tstates + 5);

		EXPECT_EQ(pc + 1, rig->cpu.regs.pc);
		ASSERT_EQ(512, rig->logged);
		for (size_t access = 1; access < rig->logged; access++)
			ASSERT_EQ(NO_CLOCK, rig->log[access].clock);
	}
}

TEST_HARNESS_MAIN
