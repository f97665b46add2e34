/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The Zilog NMOS Z80: every opcode, the undocumented flags, WZ and Q.
 *
 * Not modelled: BUSRQ, the refresh address on the bus, wait states other than
 * those of an opcode fetch, and IM 0 with anything but an RST on the bus.
 */
#ifndef Z80_Z80_H
#define Z80_Z80_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define Z80_ADDRESSES 0x10000
#define Z80_PAGE_SIZE 256
#define Z80_PAGES (Z80_ADDRESSES / Z80_PAGE_SIZE)
#define Z80_LONGEST_INSTRUCTION 5 /* DD ED 43 n n */
#define Z80_MOST_AFTER_FETCH 15 /* T-states of EX (SP),HL */

/*
 * What the CPU is wired to. In a callback the CPU's clock is the start of that
 * machine cycle. Its registers but PC are out of date, unless the cycle fetches
 * an instruction. A callback may map pages, and call z80_stop_by() and
 * z80_set_irq().
 */
struct z80_bus {
	void *context;
	/* Called for pages that are not mapped. */
	uint8_t (*read)(void *context, uint16_t address);
	void (*write)(void *context, uint16_t address, uint8_t value);
	uint8_t (*in)(void *context, uint16_t port);
	void (*out)(void *context, uint16_t port, uint8_t value);

	/*
	 * Optional. Each does what the first N of @count calls above would do,
	 * and returns N, which may be 0. Addresses rise and do not wrap; the
	 * port's high byte falls. All N accesses come before the deadline, and
	 * the clock is that of the first, so take only those that do not
	 * depend on time, and change neither the CPU nor mapped memory.
	 */
	size_t (*read_block)(void *context, uint16_t address, uint8_t *to,
			     size_t count);
	size_t (*write_block)(void *context, uint16_t address,
			      const uint8_t *from, size_t count);
	size_t (*in_block)(void *context, uint16_t port, uint8_t *to,
			   size_t count);
	size_t (*out_block)(void *context, uint16_t port, const uint8_t *from,
			    size_t count);
};

/*
 * For each page, what to add to an address to get the host's, or 0 to call the
 * bus. So pages with the same base are one piece of the host's memory.
 */
struct z80_pages {
	uintptr_t read[Z80_PAGES], write[Z80_PAGES];
};

/* @bases is either table. Returns NULL for a page of the bus. */
static inline uint8_t *z80_mapped(const uintptr_t *bases, uint16_t address)
{
	uintptr_t base = bases[address / Z80_PAGE_SIZE];

	return base ? (uint8_t *)(base + address) : NULL;
}

/* Sets whole pages. Either of @read and @write may be NULL. */
void z80_set_pages(struct z80_pages *pages, uint16_t address, size_t size,
		   const uint8_t *read, uint8_t *write);

/*
 * Where a page belongs to the bus, an access to @next, while that is below @end,
 * may go to the host address @base + @next with no callback, and moves @next on.
 */
struct z80_stream {
	uintptr_t base;
	size_t next, end;
};

struct z80_registers {
	uint16_t pc;
	uint8_t a, f;
	/* 16 bits each. A host reloads what it just stored sooner if it is wide. */
	uint32_t bc, de, hl, sp, ix, iy;
	uint32_t af2, bc2, de2, hl2; /* the other set */
	uint32_t wz; /* the hidden address latch, also known as MEMPTR */
	uint8_t i, r;
	uint8_t im;
	bool iff1, iff2;
	bool halted; /* pc is already past the HALT */

	/* What the last instruction was. */
	uint8_t q; /* F if it computed flags, else 0 */
	bool after_ei;
	bool after_ld_a_ir;
	uint8_t prefix; /* a DD or FD that overrode another one, or 0 */
};

/* Private to the interpreter: see slice.h. */
struct z80_slice {
	uint64_t end;
	int64_t ticks;
	uintptr_t code, code_base, code_end;
	uint8_t copy[Z80_LONGEST_INSTRUCTION];
	/* The ticks of an opcode fetch and of so many T-states after it. */
	int64_t fetch_and[Z80_MOST_AFTER_FETCH + 1];
};

struct z80 {
	struct z80_registers regs;
	struct z80_slice slice;

	uint64_t clock; /* T-states since z80_init() */
	uint64_t deadline;
	bool irq; /* the level of INT */
	bool nmi; /* an edge on NMI; cleared when the CPU takes it */
	uint8_t irq_vector; /* the data bus during an interrupt; FFh at first */
	uint8_t m1_waits;

	struct z80_bus bus;
	struct z80_stream read_stream, write_stream; /* the bus sets them */
	struct z80_pages pages;
};

/* Powers on with nothing mapped. An MSX has one wait in each M1 cycle. */
void z80_init(struct z80 *cpu, const struct z80_bus *bus, uint8_t m1_waits);
void z80_reset(struct z80 *cpu);

/* z80_set_pages() for the CPU's own, and a copy of some from @pages. */
void z80_map(struct z80 *cpu, uint16_t address, size_t size,
	     const uint8_t *read, uint8_t *write);
void z80_map_from(struct z80 *cpu, uint16_t address, size_t size,
		  const struct z80_pages *pages);

/*
 * Runs until the clock has reached @deadline, and finishes the instruction
 * that crosses it: so a deadline of clock + 1 is a single step. An interrupt,
 * and each round of a repeating instruction, is a step of its own.
 */
void z80_run(struct z80 *cpu, uint64_t deadline);

enum z80_step {
	Z80_STEP_INSTRUCTION,
	Z80_STEP_INTERRUPT,
	Z80_STEP_HALTED,
};

/* What z80_run() would do first. */
enum z80_step z80_next_step(const struct z80 *cpu);

/* From a callback: makes z80_run() return no later than @deadline. */
void z80_stop_by(struct z80 *cpu, uint64_t deadline);
void z80_set_irq(struct z80 *cpu, bool level);

#endif
