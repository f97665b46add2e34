/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * What most often comes next. A handler tests for its followers and jumps
 * straight to them, which costs the host less than an indirect jump that has
 * many targets. No entry here can change what a program does.
 *
 * They are the commonest pairs, counted while Nextor and our DOS copy a file
 * and while ZEXDOC runs, and those of a loop that copies bytes.
 */
#ifndef Z80_FOLLOWERS_H
#define Z80_FOLLOWERS_H

#include "z80/fetch.h"
#include "z80/opcodes.h"

/* clang-format off */
#define ID_OF(handler) ID_##handler
#define ID(name) ID_op_##name

/* The low byte is the opcode, and the rest tells the maps apart. */
#define IN_MAP(map, handler, opcode) ID_OF(handler) = (map) << 8 | (opcode),
#define IN_PLAIN(x, y, z, name, action) IN_MAP(0, NAME(y, z, name), 0##x##y##z)
#define IN_IX(x, y, z, name, action) IN_MAP(1, NAME(y, z, name), 0##x##y##z)
#define IN_IY(x, y, z, name, action) IN_MAP(2, NAME(y, z, name), 0##x##y##z)
#define IN_CB(x, y, z, name, action) IN_MAP(3, NAME(y, z, name), 0##x##y##z)
#define IN_ED(x, y, z, name, action) IN_MAP(4, NAME(y, z, name), 0##x##y##z)
#define IN_XY_CB(x, y, z, name, action) IN_MAP(5, NAME(y, z, name), 0##x##y##z)

enum instruction {
	PLAIN_OPCODES(IN_PLAIN)
	CARRY_OPCODES(IN_PLAIN)
	CARRY_OPCODES_AFTER_FLAGS(IN_PLAIN)
	HL_OPCODES(IN_PLAIN, hl, h, l)
	HL_OPCODES(IN_IX, ix, ixh, ixl)
	HL_OPCODES(IN_IY, iy, iyh, iyl)
	CB_OPCODES(IN_CB)
	ED_OPCODES(IN_ED)
	XY_CB_OPCODES(IN_XY_CB)
	ID(prefix_cb) = PREFIX_CB,
	ID(prefix_ed) = PREFIX_ED,
	ID(prefix_ix) = PREFIX_IX,
	ID(prefix_iy) = PREFIX_IY,
	UNKNOWN = 6 << 8,
};

/* NOP stands for no follower. */
#define THEN(last, first, second) [ID(last)] = { (uint8_t)ID(first), (uint8_t)ID(second) }

static const uint8_t followers[UNKNOWN + 1][2] = {
	THEN(adc_a_a, prefix_ix, nop),
	THEN(add_a_c, jr_nc, nop),
	THEN(add_a_n, prefix_ix, nop),
	THEN(add_hl_bc, pop_bc, add_a_c),
	THEN(add_hl_de, ld_at_nn_hl, ld_a_at_hl),
	THEN(add_hl_hl, adc_a_a, nop),
	THEN(and_at_ix, ex_af, nop),
	THEN(and_c, pop_hl, nop),
	THEN(and_e, inc_a, nop),
	THEN(and_n, ld_b_a, nop),
	THEN(call, prefix_ix, nop),
	THEN(call_c, push_bc, nop),
	THEN(call_nc, push_hl, nop),
	THEN(call_nz, cpl, nop),
	THEN(cp_a, rrca, nop),
	THEN(cp_at_ix, call_nz, nop),
	THEN(cp_n, jp_nz, jp_z),
	THEN(cpl, prefix_ix, nop),
	THEN(dec_b, jp_nz, nop),
	THEN(dec_bc, call, nop),
	THEN(dec_c, jp_nz, ret_z),
	THEN(djnz, rrca, nop),
	THEN(ex_af, ld_b_n, ld_a_at_de),
	THEN(ex_at_sp_ix, prefix_ix, jr_nz),
	THEN(ex_de_hl, call, pop_af),
	THEN(in_a_n, ld_at_hl_a, nop),
	THEN(inc_a, jr_nz, nop),
	THEN(inc_c, djnz, nop),
	THEN(inc_de, ld_a_at_de, inc_hl),
	THEN(inc_hl, inc_hl, djnz),
	THEN(inc_ix, inc_de, nop),
	THEN(jp_nz, rrca, ld_a_b),
	THEN(jp_pe, prefix_ed, nop),
	THEN(jr_c, inc_hl, ld_h_d),
	THEN(jr_nc, ex_de_hl, nop),
	THEN(jr_nz, inc_hl, nop),
	THEN(jr_z, ld_at_nn_a, push_hl),
	THEN(ld_a_at_de, ld_l_a, ld_de_nn),
	THEN(ld_a_at_hl, ld_at_de_a, inc_hl),
	THEN(ld_a_at_ix, prefix_ix, nop),
	THEN(ld_a_at_nn, prefix_ix, nop),
	THEN(ld_a_b, or_c, pop_bc),
	THEN(ld_a_c, prefix_ix, out_n_a),
	THEN(ld_a_d, and_e, nop),
	THEN(ld_a_h, sub_n, nop),
	THEN(ld_a_n, call_c, nop),
	THEN(ld_at_de_a, inc_hl, inc_de),
	THEN(ld_at_hl_a, cp_n, inc_de),
	THEN(ld_at_ix_a, prefix_ix, nop),
	THEN(ld_at_ix_l, prefix_ix, nop),
	THEN(ld_at_nn_a, ld_hl_at_nn, nop),
	THEN(ld_at_nn_hl, ld_e_h, ex_de_hl),
	THEN(ld_b_a, ld_a_at_hl, add_hl_bc),
	THEN(ld_b_at_hl, ld_hl_nn, ld_at_hl_a),
	THEN(ld_b_n, rrca, nop),
	THEN(ld_bc_nn, add_hl_bc, prefix_ix),
	THEN(ld_c_a, pop_af, rlca),
	THEN(ld_c_at_ix, call_nc, nop),
	THEN(ld_d_n, prefix_ix, nop),
	THEN(ld_de_nn, prefix_ix, add_hl_de),
	THEN(ld_e_h, rra, nop),
	THEN(ld_h_a, ex_de_hl, nop),
	THEN(ld_h_at_ix, add_hl_de, xor_a),
	THEN(ld_h_d, ld_l_e, nop),
	THEN(ld_hl_at_nn, ld_a_h, ld_b_at_hl),
	THEN(ld_hl_nn, ld_a_at_hl, nop),
	THEN(ld_ix_nn, prefix_ix, nop),
	THEN(ld_l_a, inc_de, nop),
	THEN(ld_l_at_ix, prefix_ix, nop),
	THEN(ld_l_e, add_hl_hl, nop),
	THEN(ld_sp_ix, prefix_ix, nop),
	THEN(ldi, jp_pe, nop),
	THEN(or_a, prefix_ed, jr_nz),
	THEN(or_at_hl, inc_hl, nop),
	THEN(or_c, ret_z, nop),
	THEN(out_n_a, in_a_n, nop),
	THEN(pop_af, dec_b, sbc_a_a),
	THEN(pop_bc, pop_hl, prefix_ix),
	THEN(pop_hl, pop_bc, ret),
	THEN(pop_ix, ret, prefix_iy),
	THEN(prefix_cb, rr_e, nop),
	THEN(prefix_ed, sbc_hl_de, ldi),
	THEN(prefix_iy, prefix_cb, nop),
	THEN(push_af, ld_a_n, push_hl),
	THEN(push_bc, push_hl, inc_hl),
	THEN(push_de, push_hl, nop),
	THEN(push_hl, prefix_ix, nop),
	THEN(push_ix, push_bc, prefix_ix),
	THEN(ret, jr_z, ret_z),
	THEN(ret_nc, ld_a_d, nop),
	THEN(ret_z, ld_bc_nn, dec_bc),
	THEN(rlca, ld_at_hl_a, nop),
	THEN(rr_e, ld_d_n, nop),
	THEN(rra, prefix_cb, nop),
	THEN(rrca, jr_c, ld_c_a),
	THEN(sbc_a_a, cp_a, nop),
	THEN(sbc_hl_de, pop_hl, jr_c),
	THEN(srl_a, prefix_cb, nop),
	THEN(sub_b, ld_a_b, nop),
	THEN(sub_c, jr_nz, nop),
	THEN(sub_d, jr_nz, nop),
	THEN(sub_e, jr_nz, nop),
	THEN(sub_n, ld_a_c, nop),
	THEN(xor_a, prefix_ed, nop),
	THEN(xor_b, ld_b_at_hl, nop),
	THEN(xor_c, rrca, nop),
};
/* clang-format on */

#endif
