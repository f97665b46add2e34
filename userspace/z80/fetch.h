/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Instructions at the edge of a page, or in one that belongs to the bus. */
#ifndef Z80_FETCH_H
#define Z80_FETCH_H

#include "z80/z80.h"

#define PREFIX_CB 0xcb
#define PREFIX_IX 0xdd
#define PREFIX_ED 0xed
#define PREFIX_IY 0xfd

/*
 * Called in a slice. Points its code at a copy of the instruction at PC. Takes
 * no time: the handler counts that as it consumes the bytes.
 */
void z80_copy_instruction(struct z80 *cpu);

#endif
