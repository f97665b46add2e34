// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The page tables. Mappers and slots change them all the time. */
#include <string.h>

#include "z80/z80.h"

#define GROUP 8

/* In groups, which the compiler makes a few wide stores of. */
static void fill(uintptr_t *entry, size_t count, uintptr_t base)
{
	for (; count >= GROUP; count -= GROUP, entry += GROUP)
#pragma GCC unroll 8
		for (size_t i = 0; i < GROUP; i++)
			entry[i] = base;
	while (count--)
		*entry++ = base;
}

static uintptr_t base_of(const uint8_t *memory, uint16_t address)
{
	return memory ? (uintptr_t)memory - address : 0;
}

void z80_set_pages(struct z80_pages *pages, uint16_t address, size_t size,
		   const uint8_t *read, uint8_t *write)
{
	size_t first = address / Z80_PAGE_SIZE, count = size / Z80_PAGE_SIZE;

	fill(&pages->read[first], count, base_of(read, address));
	fill(&pages->write[first], count, base_of(write, address));
}

void z80_map(struct z80 *cpu, uint16_t address, size_t size,
	     const uint8_t *read, uint8_t *write)
{
	z80_set_pages(&cpu->pages, address, size, read, write);
	cpu->slice.code_end = 0;
}

void z80_map_from(struct z80 *cpu, uint16_t address, size_t size,
		  const struct z80_pages *pages)
{
	size_t first = address / Z80_PAGE_SIZE;
	size_t bytes = size / Z80_PAGE_SIZE * sizeof(uintptr_t);

	memcpy(&cpu->pages.read[first], &pages->read[first], bytes);
	memcpy(&cpu->pages.write[first], &pages->write[first], bytes);
	cpu->slice.code_end = 0;
}
