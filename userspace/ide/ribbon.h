/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The cable as wires, for boards whose software moves each line itself. It
 * turns their levels into accesses: a read when its strobe is asserted, and a
 * write or a reset when its line is released. Both strobes at once move nothing.
 *
 * Not modelled: setup and hold times, IORDY, and a pin for INTRQ.
 */
#ifndef IDE_RIBBON_H
#define IDE_RIBBON_H

#include <assert.h>
#include <stdbool.h>

#include "libmsxide/msxide.h"
#include "msx/device.h"

#define RIBBON_ADDRESS_MASK 0x07
#define RIBBON_FLOATING (MSXIDE_FLOATING << 8 | MSXIDE_FLOATING)

/* What the board drives. True is asserted, whatever the voltage. */
struct ribbon_lines {
	uint8_t address;
	bool cs0, cs1;
	bool read, write;
	bool reset;
};

/* What the drives make of those: a cycle is these bits. 0 is an idle cable. */
#define RIBBON_REGISTER 0x0f
#define RIBBON_READING 0x10
#define RIBBON_WRITING 0x20
#define RIBBON_WRITE_STROBE 0x40 /* even if it selects nothing */
#define RIBBON_RESET 0x80

struct ribbon {
	struct msxide *cable;
	const struct device *board; /* for the time */
	uint8_t cycle;
	uint16_t data; /* the board sets it before it ends a write */
	uint16_t answer; /* what the drives put on the data lines */
	uint64_t reset_since;
};

uint8_t ribbon_decode(const struct ribbon_lines *lines);

/* Releases every line. A write under way is dropped. */
void ribbon_release(struct ribbon *ribbon);
/* For ribbon_drive() */
void ribbon_read_word(struct ribbon *ribbon);
void ribbon_change(struct ribbon *ribbon, uint8_t cycle);

/* A driver's inner loop moves one strobe of the data register, and no more. */
static inline void ribbon_drive(struct ribbon *ribbon, uint8_t cycle)
{
	const uint8_t writing = RIBBON_WRITING | RIBBON_WRITE_STROBE;
	uint8_t old = ribbon->cycle;

	static_assert(MSXIDE_REG_DATA == 0, "its cycles have no register bits");
	if (!old && cycle == RIBBON_READING) {
		ribbon_read_word(ribbon);
	} else if (old == writing && !cycle) {
		ribbon->cycle = cycle;
		msxide_write(ribbon->cable, MSXIDE_REG_DATA, ribbon->data);
	} else if (!((old | cycle) & RIBBON_RESET) && !(old & RIBBON_WRITING) &&
		   !(cycle & RIBBON_READING)) {
		ribbon->cycle = cycle;
		ribbon->answer = RIBBON_FLOATING;
	} else if (cycle != old) {
		ribbon_change(ribbon, cycle);
	}
}

#endif
