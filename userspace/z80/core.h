/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The running CPU and its machine cycles.
 *
 * A struct core holds what travels from one instruction to the next in host
 * registers. Whatever takes its address is inlined, so it is never in memory.
 *
 * An instruction is first tried on mapped memory alone, which needs no call and
 * so no stack frame. Before it changes anything outside the core, it asks
 * can_read() or can_write(). If they refuse, it starts again with @on_bus.
 */
#ifndef Z80_CORE_H
#define Z80_CORE_H

#include <endian.h>
#include <string.h>

#include "z80/slice.h"

struct core {
	struct z80 *cpu;
	struct z80_registers *regs; /* the CPU's, but for A, F, HL, R and PC */
	uintptr_t code;
	int64_t ticks;
	unsigned int a, f; /* wide, so that none needs extending */
	size_t hl;

	/* The compiler knows the rest, and so adds up an instruction's steps. */
	size_t fetched; /* bytes past @code */
	bool fetch_owed; /* @ticks lacks an opcode fetch, and @idled after it */
	unsigned int idled;
	bool sets_flags;
	bool ends_slice; /* z80_run() has to see what this instruction did */
	bool on_bus;
	bool needs_bus;
};

Z80_INLINE uintptr_t next_code(const struct core *c)
{
	return c->code + c->fetched;
}

Z80_INLINE void set_code(struct core *c, uintptr_t code)
{
	c->code = code;
	c->fetched = 0;
}

/* Brings @ticks up to date. */
Z80_INLINE void settle(struct core *c)
{
	if (c->fetch_owed)
		c->ticks += c->cpu->slice.fetch_and[c->idled];
	c->fetch_owed = false;
	c->idled = 0;
}

/* Around whatever works on the slice from outside. */
Z80_INLINE void core_save(struct core *c)
{
	settle(c);
	c->cpu->slice.code = next_code(c);
	c->regs->a = c->a;
	c->cpu->slice.ticks = c->ticks;
	c->regs->f = c->f;
	c->regs->hl = c->hl;
}

Z80_INLINE void core_load(struct core *c)
{
	set_code(c, c->cpu->slice.code);
	c->ticks = c->cpu->slice.ticks;
	c->a = c->regs->a;
	c->f = c->regs->f;
	c->hl = c->regs->hl;
}

Z80_INLINE uint16_t get_pc(const struct core *c)
{
	return next_code(c) - c->cpu->slice.code_base;
}

/* The core is loaded again afterwards, as the slice may have been shortened. */
Z80_INLINE void before_callback(struct core *c)
{
	core_save(c);
	c->cpu->clock = clock_at(c->cpu, c->ticks);
	c->regs->pc = get_pc(c);
}

Z80_INLINE void idle(struct core *c, unsigned int tstates)
{
	if (c->fetch_owed)
		c->idled += tstates;
	else
		c->ticks += tstates * TICKS_PER_TSTATE;
}

Z80_INLINE void count_fetch(struct core *c)
{
	c->fetch_owed = true;
	if (c->on_bus)
		settle(c);
}

Z80_INLINE void set_pc(struct core *c, uint16_t address)
{
	settle(c);
	set_code(c, locate_code(c->cpu, address));
}

/* The end of the slice drops what has been carried past 16 bits. */
Z80_INLINE void set_wz(struct core *c, unsigned int value)
{
	c->regs->wz = value;
}

Z80_INLINE uint16_t word(uint8_t high, uint8_t low)
{
	return high << 8 | low;
}

Z80_INLINE uintptr_t read_base(const struct core *c, size_t address)
{
	return c->cpu->pages.read[address / Z80_PAGE_SIZE];
}

Z80_INLINE uintptr_t write_base(const struct core *c, size_t address)
{
	return c->cpu->pages.write[address / Z80_PAGE_SIZE];
}

Z80_INLINE uint8_t *byte_at(uintptr_t base, size_t address)
{
	return (uint8_t *)(base + address);
}

Z80_INLINE bool is_on_bus(struct core *c)
{
	c->needs_bus = !c->on_bus;
	return c->on_bus;
}

Z80_INLINE bool can_reach(struct core *c, uintptr_t base, size_t address,
			  size_t size)
{
	return (likely(base) &&
		likely((uint8_t)address <= (uint8_t)(Z80_PAGE_SIZE - size))) ||
	       is_on_bus(c);
}

Z80_INLINE bool can_read(struct core *c, size_t address, size_t size)
{
	return can_reach(c, read_base(c, address), address, size);
}

Z80_INLINE bool can_write(struct core *c, size_t address, size_t size)
{
	return can_reach(c, write_base(c, address), address, size);
}

Z80_INLINE bool can_change(struct core *c, size_t address, size_t size)
{
	return can_read(c, address, size) && can_write(c, address, size);
}

Z80_INLINE uint8_t read8(struct core *c, size_t address)
{
	const struct z80_bus *bus = &c->cpu->bus;
	uintptr_t base = read_base(c, address);
	uint8_t value;

	if (!c->on_bus || base) {
		value = *byte_at(base, address);
	} else {
		before_callback(c);
		value = bus->read(bus->context, address);
		core_load(c);
	}
	idle(c, T_MEMORY);
	return value;
}

Z80_INLINE void write8(struct core *c, size_t address, uint8_t value)
{
	const struct z80_bus *bus = &c->cpu->bus;
	uintptr_t base = write_base(c, address);

	if (!c->on_bus || base) {
		*byte_at(base, address) = value;
	} else {
		before_callback(c);
		bus->write(bus->context, address, value);
		core_load(c);
	}
	idle(c, T_MEMORY);
}

/* Moves @stream on, if @address is its next. */
Z80_INLINE bool take_from(struct core *c, struct z80_stream *stream,
			  size_t address)
{
	if (unlikely(address != stream->next) ||
	    unlikely(address >= stream->end))
		return is_on_bus(c);
	idle(c, T_MEMORY);
	stream->next = address + 1;
	return true;
}

/* These two ask for themselves, for a plain load. They alone use the streams. */

Z80_INLINE bool load8(struct core *c, size_t address, uint8_t *value)
{
	struct z80_stream *stream = &c->cpu->read_stream;

	if (c->on_bus || likely(read_base(c, address)))
		*value = read8(c, address);
	else if (take_from(c, stream, address))
		*value = *byte_at(stream->base, address);
	return !c->needs_bus;
}

Z80_INLINE bool store8(struct core *c, size_t address, uint8_t value)
{
	struct z80_stream *stream = &c->cpu->write_stream;

	if (c->on_bus || likely(write_base(c, address)))
		write8(c, address, value);
	else if (take_from(c, stream, address))
		*byte_at(stream->base, address) = value;
	return !c->needs_bus;
}

Z80_INLINE uint16_t word_at(const uint8_t *bytes)
{
	uint16_t value;

	memcpy(&value, bytes, sizeof(value));
	return le16toh(value);
}

Z80_INLINE uint16_t read16(struct core *c, size_t address)
{
	uint8_t low;

	if (!c->on_bus) {
		idle(c, 2 * T_MEMORY);
		return word_at(byte_at(read_base(c, address), address));
	}
	low = read8(c, address);
	return word(read8(c, (uint16_t)(address + 1)), low);
}

/* Only the bus can tell which byte went first. */
Z80_INLINE void write16(struct core *c, size_t address, uint16_t value,
			bool high_first)
{
	const uint16_t bytes = htole16(value);

	if (!c->on_bus) {
		idle(c, 2 * T_MEMORY);
		memcpy(byte_at(write_base(c, address), address), &bytes,
		       sizeof(bytes));
	} else if (high_first) {
		write8(c, (uint16_t)(address + 1), value >> 8);
		write8(c, address, value);
	} else {
		write8(c, address, value);
		write8(c, (uint16_t)(address + 1), value >> 8);
	}
}

Z80_INLINE bool code_is_readable(const struct core *c)
{
	return next_code(c) < c->cpu->slice.code_end;
}

Z80_INLINE uint8_t peek_code(const struct core *c)
{
	return *byte_at(c->code, c->fetched);
}

Z80_INLINE uint8_t fetch8(struct core *c)
{
	uint8_t value = peek_code(c);

	c->fetched++;
	idle(c, T_MEMORY);
	return value;
}

Z80_INLINE uint16_t fetch16(struct core *c)
{
	uint16_t value = word_at(byte_at(c->code, c->fetched));

	c->fetched += 2;
	idle(c, 2 * T_MEMORY);
	return value;
}

Z80_INLINE size_t below_stack(const struct core *c)
{
	return (uint16_t)(c->regs->sp - 2);
}

Z80_INLINE bool can_push(struct core *c)
{
	return can_write(c, below_stack(c), 2);
}

Z80_INLINE bool can_pop(struct core *c)
{
	return can_read(c, c->regs->sp, 2);
}

Z80_INLINE void push(struct core *c, uint16_t value)
{
	size_t sp = below_stack(c);

	c->regs->sp = sp;
	write16(c, sp, value, true);
}

Z80_INLINE uint16_t pop(struct core *c)
{
	size_t sp = c->regs->sp;

	c->regs->sp = (uint16_t)(sp + 2);
	return read16(c, sp);
}

Z80_INLINE void jump(struct core *c, uint16_t address)
{
	set_wz(c, address);
	set_pc(c, address);
}

/* Most relative jumps stay in their page. The next fetch sees to those ahead. */
Z80_INLINE void jump_by(struct core *c, int distance)
{
	set_code(c, next_code(c) + distance);
	set_wz(c, c->code - c->cpu->slice.code_base);
	if (unlikely(c->code + SAFE_CODE_SIZE < c->cpu->slice.code_end))
		set_pc(c, get_pc(c));
}

Z80_INLINE uint8_t port_in(struct core *c, uint16_t port)
{
	const struct z80_bus *bus = &c->cpu->bus;
	uint8_t value;

	before_callback(c);
	value = bus->in(bus->context, port);
	core_load(c);
	idle(c, T_PORT);
	return value;
}

Z80_INLINE void port_out(struct core *c, uint16_t port, uint8_t value)
{
	const struct z80_bus *bus = &c->cpu->bus;

	before_callback(c);
	bus->out(bus->context, port, value);
	core_load(c);
	idle(c, T_PORT);
}

#endif
