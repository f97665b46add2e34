// SPDX-License-Identifier: GPL-2.0-only OR MIT
#include "msx/bus.h"

#include <assert.h>
#include <string.h>

#include "msx/bus_parts.h"

#define M1_WAITS 1
#define SECONDARY_REGISTER 0xffff
#define LAST_PAGE (MSX_PAGES - 1)

static const uint8_t open_bus[Z80_PAGE_SIZE] = {
	[0 ... Z80_PAGE_SIZE - 1] = MSX_OPEN_BUS,
};

static unsigned int selected(uint8_t select, unsigned int page)
{
	return select >> 2 * page & 3;
}

static struct primary_slot *primary_at(struct bus *bus, unsigned int page)
{
	return &bus->primaries[selected(bus->primary_select, page)];
}

static void switch_slots(struct bus *bus);

static bool is_secondary_register(struct bus *bus, uint16_t address)
{
	return address == SECONDARY_REGISTER &&
	       primary_at(bus, LAST_PAGE)->expanded;
}

static uint8_t decode_read(struct device *decoder, uint16_t address)
{
	struct bus *bus = container_of(decoder, struct bus, decoder);
	const struct slot *slot = bus->visible[address / MSX_PAGE_SIZE];
	const uint8_t *memory = z80_mapped(slot->pages.read, address);

	if (is_secondary_register(bus, address))
		return ~primary_at(bus, LAST_PAGE)->secondary_select;
	if (memory)
		return *memory;
	if (slot->device->ops->read)
		return slot->device->ops->read(slot->device, address);
	return MSX_OPEN_BUS;
}

static void decode_write(struct device *decoder, uint16_t address,
			 uint8_t value)
{
	struct bus *bus = container_of(decoder, struct bus, decoder);
	const struct slot *slot = bus->visible[address / MSX_PAGE_SIZE];
	uint8_t *memory = z80_mapped(slot->pages.write, address);

	if (is_secondary_register(bus, address)) {
		primary_at(bus, LAST_PAGE)->secondary_select = value;
		switch_slots(bus);
	} else if (memory) {
		*memory = value;
	} else if (slot->device && slot->device->ops->write) {
		slot->device->ops->write(slot->device, address, value);
	}
}

static void route_page(struct bus *bus, size_t page)
{
	struct device *device = bus->visible[page]->device;
	struct route *route = &bus->memory_routes[page];

	if (device && device->ops->read && device->ops->write &&
	    page != LAST_PAGE && !bus->unmapped)
		*route = (struct route){ device->ops->read, device->ops->write,
					 device };
	else
		*route = (struct route){ decode_read, decode_write,
					 &bus->decoder };
}

/* A part of one page. */
static void show_range(struct bus *bus, size_t address, size_t size)
{
	if (bus->unmapped)
		return;
	z80_map_from(&bus->cpu, address, size,
		     &bus->visible[address / MSX_PAGE_SIZE]->pages);
	if (address + size == Z80_ADDRESSES &&
	    primary_at(bus, LAST_PAGE)->expanded)
		z80_map(&bus->cpu, Z80_ADDRESSES - Z80_PAGE_SIZE, Z80_PAGE_SIZE,
			NULL, NULL);
}

static void show_page(struct bus *bus, size_t page)
{
	route_page(bus, page);
	show_range(bus, page * MSX_PAGE_SIZE, MSX_PAGE_SIZE);
}

void bus_set_unmapped(struct bus *bus, bool unmapped)
{
	bus->unmapped = unmapped;
	z80_map(&bus->cpu, 0, Z80_ADDRESSES, NULL, NULL);
	for (unsigned int page = 0; page < MSX_PAGES; page++)
		show_page(bus, page);
}

static void switch_slots(struct bus *bus)
{
	bus_end_stream(bus);
	for (unsigned int page = 0; page < MSX_PAGES; page++) {
		struct primary_slot *primary = primary_at(bus, page);
		struct slot *slot = &primary->slots[selected(
			primary->secondary_select, page)];

		if (bus->visible[page] != slot) {
			bus->visible[page] = slot;
			show_page(bus, page);
		}
	}
}

void bus_select_primary(struct bus *bus, uint8_t select)
{
	bus->primary_select = select;
	switch_slots(bus);
}

void device_map(struct device *device, uint16_t address, size_t size,
		const uint8_t *read, uint8_t *write)
{
	struct slot *slot = device->slot;
	size_t at = address, end = at + size;

	z80_set_pages(&slot->pages, address, size, read, write);
	while (at < end) {
		size_t page = at / MSX_PAGE_SIZE;
		size_t next = (page + 1) * MSX_PAGE_SIZE;

		if (device->bus->visible[page] == slot)
			show_range(device->bus, at,
				   (next < end ? next : end) - at);
		at = next;
	}
}

static uint8_t read_memory(void *context, uint16_t address)
{
	const struct bus *bus = context;
	const struct route *route =
		&bus->memory_routes[address / MSX_PAGE_SIZE];

	return route->read(route->device, address);
}

static void write_memory(void *context, uint16_t address, uint8_t value)
{
	const struct bus *bus = context;
	const struct route *route =
		&bus->memory_routes[address / MSX_PAGE_SIZE];

	route->write(route->device, address, value);
}

/* The last page is left to single accesses, for the register at its end. */
static struct device *block_device(struct bus *bus, uint16_t address,
				   size_t *count)
{
	unsigned int page = address / MSX_PAGE_SIZE;
	size_t room = MSX_PAGE_SIZE - address % MSX_PAGE_SIZE;

	if (*count > room)
		*count = room;
	return page == LAST_PAGE ? NULL : bus->visible[page]->device;
}

static size_t read_block(void *context, uint16_t address, uint8_t *to,
			 size_t count)
{
	struct device *device = block_device(context, address, &count);

	if (!device || !device->ops->read_block)
		return 0;
	return device->ops->read_block(device, address, to, count);
}

static size_t write_block(void *context, uint16_t address, const uint8_t *from,
			  size_t count)
{
	struct device *device = block_device(context, address, &count);

	if (!device || !device->ops->write_block)
		return 0;
	return device->ops->write_block(device, address, from, count);
}

uint64_t device_now(const struct device *device)
{
	return device->bus->cpu.clock;
}

static void update_interrupt(struct bus *bus)
{
	uint64_t earliest = MSX_NEVER;

	for (unsigned int i = 0; i < bus->interrupter_count; i++) {
		struct device *device = bus->interrupters[i];
		uint64_t time = device->ops->interrupt_time(device);

		if (time < earliest)
			earliest = time;
	}
	z80_set_irq(&bus->cpu, earliest <= bus->cpu.clock);
	if (!bus->cpu.irq)
		z80_stop_by(&bus->cpu, earliest);
}

void device_interrupt_changed(struct device *device)
{
	update_interrupt(device->bus);
}

/* Brings the deadline forward to the end of one step. */
static bool prepare_step(struct bus_stepper *stepper, struct z80 *cpu)
{
	if (stepper->before && !stepper->before(stepper->context))
		return false;
	if (!cpu->regs.prefix)
		stepper->instruction = cpu->regs.pc;
	if (z80_next_step(cpu) != Z80_STEP_HALTED)
		z80_stop_by(cpu, cpu->clock + 1);
	return true;
}

void bus_run(struct bus *bus, uint64_t until)
{
	while (bus->cpu.clock < until) {
		bus->cpu.deadline = until;
		update_interrupt(bus);
		if (bus->stepper && !prepare_step(bus->stepper, &bus->cpu))
			return;
		z80_run(&bus->cpu, bus->cpu.deadline);
		bus_end_stream(bus);
	}
}

static void empty_slot(struct slot *slot)
{
	for (size_t at = 0; at < Z80_ADDRESSES; at += sizeof(open_bus))
		z80_set_pages(&slot->pages, at, sizeof(open_bus), open_bus,
			      NULL);
}

void bus_init(struct bus *bus)
{
	const struct z80_bus wiring = {
		.context = bus,
		.read = read_memory,
		.write = write_memory,
		.read_block = read_block,
		.write_block = write_block,
	};

	memset(bus, 0, sizeof(*bus));
	z80_init(&bus->cpu, &wiring, M1_WAITS);
	for (unsigned int i = 0; i < BUS_PRIMARY_SLOTS; i++)
		for (unsigned int j = 0; j < BUS_SECONDARY_SLOTS; j++)
			empty_slot(&bus->primaries[i].slots[j]);
	bus_wire_ports(bus);
	switch_slots(bus);
}

static void take_slot(struct bus *bus, struct device *device, uint8_t slot_id)
{
	struct primary_slot *primary = &bus->primaries[selected(slot_id, 0)];

	primary->expanded = slot_id & SLOT_EXPANDED;
	device->slot = &primary->slots[selected(slot_id, 1)];
	device->slot->device = device;
	for (size_t page = 0; page < MSX_PAGES; page++)
		show_page(bus, page);
}

void bus_plug(struct bus *bus, struct device *device, uint8_t slot_id)
{
	assert(bus->device_count < BUS_MAX_DEVICES);
	bus->devices[bus->device_count++] = device;
	if (device->ops->interrupt_time)
		bus->interrupters[bus->interrupter_count++] = device;
	device->bus = bus;
	if (slot_id != NO_SLOT)
		take_slot(bus, device, slot_id);
	bus_give_ports(bus, device);
	if (device->ops->reset)
		device->ops->reset(device);
}

void bus_reset(struct bus *bus)
{
	z80_reset(&bus->cpu);
	for (unsigned int i = 0; i < BUS_PRIMARY_SLOTS; i++)
		bus->primaries[i].secondary_select = 0;
	switch_slots(bus);
	for (unsigned int i = 0; i < bus->device_count; i++)
		if (bus->devices[i]->ops->reset)
			bus->devices[i]->ops->reset(bus->devices[i]);
}
