// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Two pages may show the same memory, so every question of overlap is asked of
 * host addresses. A move stops where anything changes: the instruction then
 * runs again and starts another.
 */
#include "z80/bulk.h"

#include <string.h>

#include "z80/slice.h"

#define INSTRUCTION_SIZE 2
/* T-states of a round, without its two fetches. */
#define T_BLOCK 8
/* Shorter moves are quicker step by step. */
#define FEWEST_ROUNDS 4
/* Bounds the search that each round repeats if the bus refuses the block. */
#define MOST_SEARCHED_ROUNDS 1024

struct move {
	struct z80 *cpu;
	uint8_t opcode;
	const uint8_t *code; /* the instruction */
	size_t rounds; /* only ever lowered */
};

static void limit(struct move *move, size_t rounds)
{
	if (rounds < move->rounds)
		move->rounds = rounds;
}

static bool goes_down(const struct move *move)
{
	return move->opcode & BLOCK_DOWN;
}

static bool repeats(const struct move *move)
{
	return move->opcode & BLOCK_REPEATS;
}

/*
 * How many bytes from @address on are one piece of host memory, or all belong
 * to the bus. Looks no further than is needed to find @enough.
 */
static size_t span(const uintptr_t *bases, uint16_t address, bool down,
		   size_t enough)
{
	unsigned int page = address / Z80_PAGE_SIZE;
	unsigned int offset = address % Z80_PAGE_SIZE;
	size_t size = down ? offset + 1 : Z80_PAGE_SIZE - offset;
	uintptr_t base = bases[page];

	for (; size < enough; size += Z80_PAGE_SIZE) {
		page += down ? -1 : 1;
		if (page >= Z80_PAGES || bases[page] != base)
			break;
	}
	return size;
}

/* Limits the move to the span of @address, and returns its byte or NULL. */
static uint8_t *reach(struct move *move, const uintptr_t *bases,
		      uint16_t address)
{
	uint8_t *byte = z80_mapped(bases, address);

	if (!byte)
		limit(move, MOST_SEARCHED_ROUNDS);
	limit(move, span(bases, address, goes_down(move), move->rounds));
	return byte;
}

static const uint8_t *source(struct move *move, uint16_t address)
{
	return reach(move, move->cpu->pages.read, address);
}

/* Stops short of the first write to code that the move has yet to fetch. */
static void spare_code(struct move *move, const uint8_t *to)
{
	size_t size = INSTRUCTION_SIZE * (repeats(move) ? 1 : move->rounds);
	uintptr_t first = (uintptr_t)move->code, at = (uintptr_t)to;

	if (at - first < size)
		limit(move, 0);
	else
		limit(move,
		      goes_down(move) ? at - (first + size - 1) : first - at);
}

static uint8_t *destination(struct move *move, uint16_t address)
{
	uint8_t *to = reach(move, move->cpu->pages.write, address);

	if (to)
		spare_code(move, to);
	return to;
}

static unsigned int fetch_time(const struct move *move)
{
	return INSTRUCTION_SIZE * (T_FETCH + move->cpu->m1_waits);
}

static unsigned int round_time(const struct move *move)
{
	return fetch_time(move) + T_BLOCK + (repeats(move) ? T_REPEAT : 0);
}

static void limit_to_deadline(struct move *move)
{
	uint64_t start = move->cpu->clock - fetch_time(move);
	uint64_t end = move->cpu->deadline;

	if (end <= start || interrupt_waits(move->cpu))
		limit(move, 0);
	else if (end - start < move->rounds * round_time(move))
		limit(move, (end - start) / round_time(move));
}

typedef uint16_t instructions __attribute__((vector_size(16)));

#define GROUP_VECTORS 8
#define GROUP_INSTRUCTIONS \
	(GROUP_VECTORS * sizeof(instructions) / INSTRUCTION_SIZE)

static bool group_is_all(const uint8_t *code, uint16_t instruction)
{
	instructions differences = {}, next;
	uint64_t halves[2];

#pragma GCC unroll 8
	for (size_t i = 0; i < GROUP_VECTORS; i++) {
		memcpy(&next, code + i * sizeof(next), sizeof(next));
		differences |= next ^ instruction;
	}
	memcpy(halves, &differences, sizeof(halves));
	return !(halves[0] | halves[1]);
}

/* How many of the @most instructions at @code are the same as the first. */
static size_t count_copies(const uint8_t *code, size_t most)
{
	size_t count = 0;
	uint16_t first;

	memcpy(&first, code, sizeof(first));
	while (count + GROUP_INSTRUCTIONS <= most &&
	       group_is_all(code + count * INSTRUCTION_SIZE, first))
		count += GROUP_INSTRUCTIONS;
	while (count < most &&
	       !memcmp(code + count * INSTRUCTION_SIZE, &first, sizeof(first)))
		count++;
	return count;
}

/* Finds the code that later rounds would fetch. */
static void limit_to_code(struct move *move)
{
	uint16_t pc = move->cpu->regs.pc - INSTRUCTION_SIZE;
	size_t wanted, found;

	wanted = repeats(move) ? 1 : move->rounds;
	found = span(move->cpu->pages.read, pc, false,
		     wanted * INSTRUCTION_SIZE) /
		INSTRUCTION_SIZE;
	move->code = z80_mapped(move->cpu->pages.read, pc);
	if (!move->code || !found || move->code[0] != PREFIX_ED ||
	    move->code[1] != move->opcode)
		limit(move, 0);
	else if (!repeats(move))
		limit(move, count_copies(move->code, found));
}

/* A write that runs ahead of the reads repeats a pattern, unlike memmove(). */
static void copy_up(uint8_t *to, const uint8_t *from, size_t count)
{
	size_t lead = (uintptr_t)to - (uintptr_t)from;

	for (; lead && lead < count; lead *= 2) {
		memcpy(to, from, lead);
		to += lead;
		count -= lead;
	}
	memmove(to, from, count);
}

/* @to and @from are just past the first bytes. */
static void copy_down(uint8_t *to, const uint8_t *from, size_t count)
{
	size_t lead = (uintptr_t)from - (uintptr_t)to;

	for (; lead && lead < count; lead *= 2) {
		to -= lead;
		count -= lead;
		memcpy(to, from - lead, lead);
	}
	memmove(to - count, from - count, count);
}

static struct z80_moved moved_up(const uint8_t *bytes, size_t count)
{
	return (struct z80_moved){ count, count ? bytes[count - 1] : 0 };
}

static struct z80_moved move_memory(struct move *move)
{
	struct z80 *cpu = move->cpu;
	const uint8_t *from = source(move, cpu->regs.hl);
	uint8_t *to = destination(move, cpu->regs.de);
	size_t count = move->rounds;

	if (!count)
		return moved_up(NULL, 0);
	if (from && to && goes_down(move)) {
		copy_down(to + 1, from + 1, count);
		return (struct z80_moved){ count, *(to + 1 - count) };
	}
	if (from && to) {
		copy_up(to, from, count);
		return moved_up(to, count);
	}
	if (to && cpu->bus.read_block && !goes_down(move)) {
		return moved_up(to,
				cpu->bus.read_block(cpu->bus.context,
						    cpu->regs.hl, to, count));
	}
	if (from && cpu->bus.write_block && !goes_down(move)) {
		cpu->clock += T_MEMORY;
		return moved_up(from, cpu->bus.write_block(cpu->bus.context,
							   cpu->regs.de, from,
							   count));
	}
	return moved_up(NULL, 0);
}

static struct z80_moved move_in(struct move *move)
{
	struct z80 *cpu = move->cpu;
	uint8_t *to = destination(move, cpu->regs.hl);

	if (!to || !move->rounds)
		return moved_up(NULL, 0);
	cpu->clock += 1;
	return moved_up(to, cpu->bus.in_block(cpu->bus.context, cpu->regs.bc,
					      to, move->rounds));
}

static struct z80_moved move_out(struct move *move)
{
	struct z80 *cpu = move->cpu;
	const uint8_t *from = source(move, cpu->regs.hl);

	if (!from)
		return moved_up(NULL, 0);
	cpu->clock += 1 + T_MEMORY;
	return moved_up(from, cpu->bus.out_block(cpu->bus.context,
						 cpu->regs.bc - 0x100, from,
						 move->rounds));
}

/* The most rounds that the counter and the bus allow. A count of 0 wraps. */
static size_t most_rounds(const struct z80 *cpu, uint8_t opcode)
{
	unsigned int kind = opcode & BLOCK_KIND;

	if (kind == BLOCK_LOAD)
		return opcode & BLOCK_REPEATS ?
			       (uint16_t)(cpu->regs.bc - 1) + 1 :
			       MOST_SEARCHED_ROUNDS;
	if ((opcode & BLOCK_DOWN) ||
	    (kind == BLOCK_IN ? !cpu->bus.in_block : !cpu->bus.out_block))
		return 0;
	return (uint8_t)((cpu->regs.bc >> 8) - 1) + 1;
}

static struct z80_moved move_data(struct move *move)
{
	limit_to_deadline(move);
	if (move->rounds >= FEWEST_ROUNDS)
		limit_to_code(move);
	if (move->rounds < FEWEST_ROUNDS)
		return moved_up(NULL, 0);

	switch (move->opcode & BLOCK_KIND) {
	case BLOCK_IN:
		return move_in(move);
	case BLOCK_OUT:
		return move_out(move);
	default:
		return move_memory(move);
	}
}

/* Leaves the CPU as after the last of @rounds, before it goes round again. */
static void account(const struct move *move, unsigned int rounds)
{
	struct z80_registers *regs = &move->cpu->regs;
	unsigned int earlier = rounds - 1;

	move->cpu->clock += earlier * round_time(move) + T_BLOCK;
	regs->r = with_counter(regs->r, regs->r + earlier * INSTRUCTION_SIZE);
	if (repeats(move))
		regs->wz = (uint16_t)(regs->pc - 1);
	else
		regs->pc += earlier * INSTRUCTION_SIZE;
}

struct z80_moved z80_bulk_move(struct z80 *cpu, uint8_t opcode)
{
	struct move move = { cpu, opcode, NULL, most_rounds(cpu, opcode) };
	struct z80_moved moved;
	uint64_t start;

	if (move.rounds < FEWEST_ROUNDS)
		return moved_up(NULL, 0);
	z80_slice_leave(cpu);
	start = cpu->clock;
	moved = move_data(&move);
	cpu->clock = start;
	if (moved.rounds)
		account(&move, moved.rounds);
	/* The slice's end bounds instructions, and this has been only one. */
	z80_slice_enter(cpu, cpu->slice.end + (cpu->clock - start));
	return moved;
}
