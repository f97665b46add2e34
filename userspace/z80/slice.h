/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * A slice is a stretch of instructions with no interrupt to look for. During
 * one, the clock, R and PC have forms that are cheaper to advance:
 *
 * ticks  holds the clock less the slice's end above TICK_SHIFT, so that it is
 *        negative until then, and counts opcode fetches below.
 * code   is the host address of the byte at PC, which is code - code_base. While
 *        it is below code_end, a whole instruction can be read there.
 */
#ifndef Z80_SLICE_H
#define Z80_SLICE_H

#include "z80/z80.h"

#define Z80_INLINE static inline __attribute__((always_inline))
#define likely(condition) __builtin_expect(!!(condition), 1)
#define unlikely(condition) __builtin_expect(!!(condition), 0)

#define TICK_SHIFT 20
#define TICKS_PER_TSTATE (INT64_C(1) << TICK_SHIFT)

/* An instruction that starts in so much of a page also ends in it. */
#define SAFE_CODE_SIZE (Z80_PAGE_SIZE - Z80_LONGEST_INSTRUCTION + 1)

/* Opcode fetches count in these bits of R. */
#define R_COUNTER 0x7f

/* T-states of each kind of machine cycle. */
enum {
	T_FETCH = 4,
	T_MEMORY = 3,
	T_PORT = 4,
};

/* Keeps the compiler from working with what @value was made of. */
Z80_INLINE uintptr_t opaque(uintptr_t value)
{
	__asm__("" : "+r"(value));
	return value;
}

Z80_INLINE bool interrupt_waits(const struct z80 *cpu)
{
	return cpu->nmi || (cpu->irq && cpu->regs.iff1);
}

Z80_INLINE uint8_t with_counter(uint8_t r, uint64_t counter)
{
	return (r & ~R_COUNTER) | (counter & R_COUNTER);
}

Z80_INLINE uint64_t clock_at(const struct z80 *cpu, int64_t ticks)
{
	return cpu->slice.end + (ticks >> TICK_SHIFT);
}

/* Returns the new value of code. */
Z80_INLINE uintptr_t locate_code(struct z80 *cpu, size_t pc)
{
	size_t page = pc / Z80_PAGE_SIZE;
	uintptr_t base = cpu->pages.read[page];

	cpu->slice.code_base = base;
	cpu->slice.code_end = likely(base) ?
				      base + opaque(page) * Z80_PAGE_SIZE +
					      SAFE_CODE_SIZE :
				      0;
	return base + pc;
}

void z80_slice_init(struct z80 *cpu);

/* From the public state to the slice's, with an end no later than @end. */
void z80_slice_enter(struct z80 *cpu, uint64_t end);
void z80_slice_leave(struct z80 *cpu);

#endif
