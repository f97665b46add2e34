// SPDX-License-Identifier: GPL-2.0-only OR MIT
#include "z80/alu.h"

/* Bit n of this is set if n has an even number of ones. */
#define EVEN_NIBBLES 0x9669
#define IS_EVEN(n) (EVEN_NIBBLES >> (((n) ^ (n) >> 4) & 0xf) & 1)

#define PLAIN(n) (((n) & (FLAG_S | FLAGS_XY)) | ((n) ? 0 : FLAG_Z))
#define LOGIC(n) (PLAIN(n) | (IS_EVEN(n) ? FLAG_PV : 0))
#define STEP(n, nibble, overflow)                         \
	(PLAIN(n) | ((n) % 16 == (nibble) ? FLAG_H : 0) | \
	 ((n) == (overflow) ? FLAG_PV : 0))
#define INC(n) STEP(n, 0x0, 0x80)
#define DEC(n) (STEP(n, 0xf, 0x7f) | FLAG_N)
#define HIGH(n) (((n)&FLAGS_XY) | (n) >> 8)
#define CARRIES(n) \
	(((n)&FLAG_H) | (n) >> 8 | (((n) >> 7 ^ (n) >> 8) & 1 ? FLAG_PV : 0))

#define X4(f, n) f(n), f((n) + 1), f((n) + 2), f((n) + 3)
#define X16(f, n) X4(f, n), X4(f, (n) + 4), X4(f, (n) + 8), X4(f, (n) + 12)
#define X64(f, n) \
	X16(f, n), X16(f, (n) + 16), X16(f, (n) + 32), X16(f, (n) + 48)
#define X256(f, n) \
	X64(f, n), X64(f, (n) + 64), X64(f, (n) + 128), X64(f, (n) + 192)

const struct z80_flag_tables z80_flags = {
	.plain = { X256(PLAIN, 0) },
	.logic = { X256(LOGIC, 0) },
	.inc = { X256(INC, 0) },
	.dec = { X256(DEC, 0) },
	.high = { X256(HIGH, 0), X256(HIGH, 256) },
	.carries = { X256(CARRIES, 0), X256(CARRIES, 256) },
};
