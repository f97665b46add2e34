/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The opcode maps, in octal like the Z80's own decoder. In a row, X(x, y, z,
 * name, action) is one opcode, and the other macros range over a field. An
 * action sees the core as c and its opcode as op.
 */
#ifndef Z80_OPCODES_H
#define Z80_OPCODES_H

#include "z80/names.h"

/* clang-format off */
#define Y2(X, x, y1, y2, z, ...) X(x, y1, z, __VA_ARGS__) X(x, y2, z, __VA_ARGS__)
#define Y4(X, x, y1, y2, y3, y4, ...) \
	Y2(X, x, y1, y2, __VA_ARGS__) Y2(X, x, y3, y4, __VA_ARGS__)
#define Y_ODD(X, x, ...) Y4(X, x, 1, 3, 5, 7, __VA_ARGS__)
#define Y_LOW(X, x, ...) Y4(X, x, 0, 1, 2, 3, __VA_ARGS__)
#define Y_HIGH(X, x, ...) Y4(X, x, 4, 5, 6, 7, __VA_ARGS__)
#define Y_ALL(...) Y_LOW(__VA_ARGS__) Y_HIGH(__VA_ARGS__)
/* B, C, D, E and A; then H and L. */
#define Y_BCDEA(X, x, ...) Y_LOW(X, x, __VA_ARGS__) X(x, 7, __VA_ARGS__)
#define Y_HL(X, x, ...) Y2(X, x, 4, 5, __VA_ARGS__)
#define Y_REGS(...) Y_BCDEA(__VA_ARGS__) Y_HL(__VA_ARGS__)
#define Y_MEMORY(X, x, ...) X(x, 6, __VA_ARGS__)
#define Z_HL(Y, X, x, ...) Y(X, x, 4, __VA_ARGS__) Y(X, x, 5, __VA_ARGS__)
#define Z_BCDEA(Y, X, x, ...) \
	Y(X, x, 0, __VA_ARGS__) Y(X, x, 1, __VA_ARGS__) Y(X, x, 2, __VA_ARGS__) \
	Y(X, x, 3, __VA_ARGS__) Y(X, x, 7, __VA_ARGS__)

/* What a DD or FD prefix leaves as it is. */
#define PLAIN_OPCODES(X) \
	X(0, 0, 0, ONLY(nop), (void)op) \
	X(0, 1, 0, ONLY(ex_af), ex_af(c)) \
	X(0, 2, 0, ONLY(djnz), djnz(c)) \
	X(0, 3, 0, ONLY(jr), jr_if(c, true)) \
	Y_HIGH(X, 0, 0, BY_Y(, , , , jr_nz, jr_z, jr_nc, jr_c), \
	       jr_if(c, condition(c, field_y(op) - 4))) \
	Y2(X, 0, 0, 2, 1, (ld, PAIRS(hl, sp), SAME(_nn)), ld_rr_nn(c, op)) \
	X(0, 6, 1, ONLY(ld_sp_nn), ld_rr_nn(c, op)) \
	Y_LOW(X, 0, 2, BY_Y(ld_at_bc_a, ld_a_at_bc, ld_at_de_a, ld_a_at_de), \
	      ld_a_indirect(c, op)) \
	X(0, 6, 2, ONLY(ld_at_nn_a), ld_a_direct(c, op)) \
	X(0, 7, 2, ONLY(ld_a_at_nn), ld_a_direct(c, op)) \
	Y_LOW(X, 0, 3, (, STEPS(hl), SAME()), inc_dec_rr(c, op)) \
	Y2(X, 0, 6, 7, 3, (, STEPS(hl), SAME()), inc_dec_rr(c, op)) \
	Y_BCDEA(X, 0, 4, (inc, PLAIN_REGS, SAME()), inc_dec_r(c, op)) \
	Y_BCDEA(X, 0, 5, (dec, PLAIN_REGS, SAME()), inc_dec_r(c, op)) \
	Y_BCDEA(X, 0, 6, (ld, PLAIN_REGS, SAME(_n)), ld_r_n(c, op)) \
	Y_LOW(X, 0, 7, BY_Y(rlca, rrca, rla, rra), rotate_a(c, op)) \
	X(0, 4, 7, ONLY(daa), daa(c)) \
	X(0, 5, 7, ONLY(cpl), cpl(c)) \
	Z_BCDEA(Y_BCDEA, X, 1, (ld, PLAIN_REGS, PLAIN_REGS), ld_r_r(c, op)) \
	X(1, 6, 6, ONLY(halt), halt(c)) \
	Z_BCDEA(Y_ALL, X, 2, (, SUMS, PLAIN_REGS), alu_r(c, op)) \
	Y_ALL(X, 3, 0, (ret, CONDITIONS, SAME()), \
	      ret_if(c, condition(c, field_y(op)))) \
	Y2(X, 3, 0, 2, 1, (pop, PAIRS(hl, af), SAME()), pop_rr(c, op)) \
	X(3, 6, 1, ONLY(pop_af), pop_rr(c, op)) \
	X(3, 1, 1, ONLY(ret), ret(c)) \
	X(3, 3, 1, ONLY(exx), exx(c)) \
	Y_ALL(X, 3, 2, (jp, CONDITIONS, SAME()), \
	      jp_if(c, condition(c, field_y(op)))) \
	X(3, 0, 3, ONLY(jp), jp_if(c, true)) \
	X(3, 2, 3, ONLY(out_n_a), out_n_a(c)) \
	X(3, 3, 3, ONLY(in_a_n), in_a_n(c)) \
	X(3, 5, 3, ONLY(ex_de_hl), ex_de_hl(c)) \
	X(3, 6, 3, ONLY(di), di(c)) \
	X(3, 7, 3, ONLY(ei), ei(c)) \
	Y_ALL(X, 3, 4, (call, CONDITIONS, SAME()), \
	      call_if(c, condition(c, field_y(op)))) \
	Y2(X, 3, 0, 2, 5, (push, PAIRS(hl, af), SAME()), push_rr(c, op)) \
	X(3, 6, 5, ONLY(push_af), push_rr(c, op)) \
	X(3, 1, 5, ONLY(call), call_if(c, true)) \
	Y_ALL(X, 3, 6, (, SUMS, SAME(_n)), alu_n(c, op)) \
	Y_ALL(X, 3, 7, (rst, DIGITS, SAME()), call(c, 8 * field_y(op)))

/* These two depend on whether the instruction before them set the flags. */
#define CARRY_OPCODES(X) Y2(X, 0, 6, 7, 7, BY_Y(, , , , , , scf, ccf), scf_ccf(c, op, 0))
#define CARRY_OPCODES_AFTER_FLAGS(X) \
	Y2(X, 0, 6, 7, 7, BY_Y(, , , , , , scf_after_flags, ccf_after_flags), \
	   scf_ccf(c, op, c->f))

/* What names H, L, HL or (HL), and so has indexed forms too. */
#define HL_OPCODES(X, HL, H, L) \
	X(0, 4, 1, ONLY(ld_##HL##_nn), ld_rr_nn(c, op)) \
	Y_ODD(X, 0, 1, (add_##HL, PAIRS(HL, sp), SAME()), add_hl_rr(c, op)) \
	X(0, 4, 2, ONLY(ld_at_nn_##HL), ld_rr_direct(c, op)) \
	X(0, 5, 2, ONLY(ld_##HL##_at_nn), ld_rr_direct(c, op)) \
	Y_HL(X, 0, 3, (, STEPS(HL), SAME()), inc_dec_rr(c, op)) \
	Y_HL(X, 0, 4, (inc, REGS(HL, H, L), SAME()), inc_dec_r(c, op)) \
	Y_HL(X, 0, 5, (dec, REGS(HL, H, L), SAME()), inc_dec_r(c, op)) \
	X(0, 6, 4, ONLY(inc_at_##HL), inc_dec_memory(c, op)) \
	X(0, 6, 5, ONLY(dec_at_##HL), inc_dec_memory(c, op)) \
	Y_HL(X, 0, 6, (ld, REGS(HL, H, L), SAME(_n)), ld_r_n(c, op)) \
	X(0, 6, 6, ONLY(ld_at_##HL##_n), ld_memory_n(c, op)) \
	Z_BCDEA(Y_HL, X, 1, (ld, REGS(HL, H, L), PLAIN_REGS), ld_r_r(c, op)) \
	Z_HL(Y_REGS, X, 1, (ld, REGS(HL, H, L), REGS(HL, H, L)), ld_r_r(c, op)) \
	Y_REGS(X, 1, 6, (ld, PLAIN_REGS, SAME(_at_##HL)), ld_r_memory(c, op)) \
	Z_BCDEA(Y_MEMORY, X, 1, (ld_at_##HL, SAME(), PLAIN_REGS), ld_memory_r(c, op)) \
	Z_HL(Y_MEMORY, X, 1, (ld_at_##HL, SAME(), PLAIN_REGS), ld_memory_r(c, op)) \
	Z_HL(Y_ALL, X, 2, (, SUMS, REGS(HL, H, L)), alu_r(c, op)) \
	Y_ALL(X, 2, 6, (, SUMS, SAME(_at_##HL)), alu_memory(c, op)) \
	X(3, 4, 1, ONLY(pop_##HL), pop_rr(c, op)) \
	X(3, 5, 1, ONLY(jp_##HL), set_pc(c, get_hl(c, op))) \
	X(3, 7, 1, ONLY(ld_sp_##HL), ld_sp_hl(c, op)) \
	X(3, 4, 3, ONLY(ex_at_sp_##HL), ex_sp_hl(c, op)) \
	X(3, 4, 5, ONLY(push_##HL), push_rr(c, op))

/* After ED. All others do nothing. Repeats of an instruction end in their y. */
#define ED_OPCODES(X) \
	Y_ALL(X, 1, 0, (in, PORT_REGS, SAME(_c)), in_r_c(c, op)) \
	Y_ALL(X, 1, 1, (out_c, PORT_REGS, SAME()), out_c_r(c, op)) \
	Y_ALL(X, 1, 2, BY_Y(sbc_hl_bc, adc_hl_bc, sbc_hl_de, adc_hl_de, \
			    sbc_hl_hl, adc_hl_hl, sbc_hl_sp, adc_hl_sp), \
	      sbc_adc_hl_rr(c, op)) \
	Y_ALL(X, 1, 3, BY_Y(ld_at_nn_bc, ld_bc_at_nn, ld_at_nn_de, ld_de_at_nn, \
			    ld_at_nn_hl_4, ld_hl_at_nn_5, ld_at_nn_sp, ld_sp_at_nn), \
	      ld_rr_direct(c, op)) \
	Y_ALL(X, 1, 4, (neg, (, _1, _2, _3, _4, _5, _6, _7), SAME()), neg(c)) \
	Y_ALL(X, 1, 5, (ret, (n, i, n_2, n_3, n_4, n_5, n_6, n_7), SAME()), retn(c)) \
	Y_ALL(X, 1, 6, BY_Y(im0, im0_1, im1, im2, im0_4, im0_5, im1_6, im2_7), im(c, op)) \
	Y2(X, 1, 0, 1, 7, BY_Y(ld_i_a, ld_r_a), ld_ir_a(c, op)) \
	Y2(X, 1, 2, 3, 7, BY_Y(, , ld_a_i, ld_a_r), ld_a_ir(c, op)) \
	Y2(X, 1, 4, 5, 7, BY_Y(, , , , rrd, rld), rrd_rld(c, op)) \
	Y_HIGH(X, 2, 0, BY_Y(, , , , ldi, ldd, ldir, lddr), block_load(c, op)) \
	Y_HIGH(X, 2, 1, BY_Y(, , , , cpi, cpd, cpir, cpdr), block_compare(c, op)) \
	Y_HIGH(X, 2, 2, BY_Y(, , , , ini, ind, inir, indr), block_in(c, op)) \
	Y_HIGH(X, 2, 3, BY_Y(, , , , outi, outd, otir, otdr), block_out(c, op))

#define CB_ROW(X, x, stem, words) \
	Z_BCDEA(Y_ALL, X, x, (stem, words, PLAIN_REGS), bits_r(c, op)) \
	Z_HL(Y_ALL, X, x, (stem, words, PLAIN_REGS), bits_r(c, op)) \
	Y_ALL(X, x, 6, (stem, words, PLAIN_REGS), bits_at(c, op, c->hl))
#define CB_OPCODES(X) \
	CB_ROW(X, 0, , SHIFTS) CB_ROW(X, 1, bit, DIGITS) \
	CB_ROW(X, 2, res, DIGITS) CB_ROW(X, 3, set, DIGITS)

/* After DD CB d, with IX+d in WZ. The others also load a register. */
#define XY_CB_ROW(X, x, stem, words) \
	Y_ALL(X, x, 6, (stem, words, SAME(_at_xy)), bits_at(c, op, c->regs->wz))
#define XY_CB_OPCODES(X) \
	XY_CB_ROW(X, 0, , SHIFTS) XY_CB_ROW(X, 1, bit, DIGITS) \
	XY_CB_ROW(X, 2, res, DIGITS) XY_CB_ROW(X, 3, set, DIGITS)
/* clang-format on */

#endif
