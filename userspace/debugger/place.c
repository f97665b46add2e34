// SPDX-License-Identifier: GPL-2.0-only OR MIT
#include "debugger/place.h"

#include <stdio.h>

#define NS_PER_SECOND 1000000000

const struct slot *slot_of(const struct bus *bus, uint8_t slot)
{
	return &bus->primaries[slot & 3].slots[slot >> 2 & 3];
}

struct place place_in_slot(const struct bus *bus, uint8_t id, uint16_t address)
{
	const struct slot *slot = slot_of(bus, id);
	struct place place = { .address = address, .slot = id };

	if (slot->device) {
		const struct device_banks *banks = &slot->device->banks;
		size_t offset = (uintptr_t)z80_mapped(slot->pages.read,
						      address) -
				(uintptr_t)banks->memory;

		place.banked = offset < banks->size;
		if (place.banked)
			place.bank = offset / banks->bank_size;
	}
	return place;
}

struct place place_at(const struct bus *bus, uint16_t address)
{
	unsigned int page = address / MSX_PAGE_SIZE;
	unsigned int number = bus->primary_select >> 2 * page & 3;
	const struct primary_slot *primary = &bus->primaries[number];

	if (!primary->expanded)
		return place_in_slot(bus, SLOT(number), address);
	return place_in_slot(
		bus, SUBSLOT(number, bus->visible[page] - primary->slots),
		address);
}

int peek(const struct bus *bus, struct place place)
{
	const struct slot *slot = slot_of(bus, place.slot);
	const uint8_t *byte = z80_mapped(slot->pages.read, place.address);
	const struct device *device = slot->device;

	if (place.address == UINT16_MAX && (place.slot & SLOT_EXPANDED))
		return (uint8_t)~bus->primaries[place.slot & 3]
			.secondary_select;
	if (place.banked) {
		const struct device_banks *banks = &device->banks;
		const uint8_t *memory = banks->memory;
		size_t offset = place.bank * banks->bank_size +
				place.address % banks->bank_size;

		return offset < banks->size ? memory[offset] : UNSEEN;
	}
	if (byte)
		return *byte;
	return device->ops->peek ? device->ops->peek(device, place.address) :
				   UNSEEN;
}

const char *name_slot(uint8_t slot, char name[SLOT_NAME_SIZE])
{
	snprintf(name, SLOT_NAME_SIZE, "%u-%u", slot & 3, slot >> 2 & 3);
	if (!(slot & SLOT_EXPANDED))
		name[1] = '\0';
	return name;
}

const char *name_by_symbols(const struct symbols *symbols, struct place place,
			    char name[PLACE_NAME_SIZE])
{
	const struct symbol *symbol = symbols_below(symbols, SYMBOL_NAME,
						    place.address, place.bank);
	const struct symbol *line = symbols_line(symbols, place.address,
						 place.bank);
	char offset[sizeof("+FFFFh")] = "";
	uint16_t distance = symbol ? place.address - symbol->value : 0;

	if (distance)
		snprintf(offset, sizeof(offset), distance < 10 ? "+%u" : "+%Xh",
			 distance);
	snprintf(name, PLACE_NAME_SIZE, "%.64s%s%s%.48s",
		 symbol ? symbol->name : "", offset, symbol && line ? ", " : "",
		 line ? line->name : "");
	return name;
}

const char *name_place(const struct symbols *symbols, struct place place,
		       char name[PLACE_NAME_SIZE])
{
	char symbol[PLACE_NAME_SIZE], slot[SLOT_NAME_SIZE];
	char bank[sizeof(" bank 65535")] = "";
	bool named = *name_by_symbols(symbols, place, symbol);

	if (place.banked)
		snprintf(bank, sizeof(bank), " bank %u", place.bank);
	snprintf(name, PLACE_NAME_SIZE, "%04Xh%s%.120s%s in slot %s%s",
		 place.address, named ? " (" : "", symbol, named ? ")" : "",
		 name_slot(place.slot, slot), bank);
	return name;
}

static uint64_t locator_now(void *context)
{
	const struct locator *locator = context;

	return scale_time(locator->bus->cpu.clock, MSX_CLOCK_HZ, NS_PER_SECOND);
}

static uint64_t locator_place(void *context)
{
	const struct locator *locator = context;
	struct place place = place_at(locator->bus,
				      locator->stepper.instruction);

	return place.address | (uint64_t)place.bank << 16 |
	       (uint64_t)place.slot << 32 | (uint64_t)place.banked << 40;
}

static void locator_name(void *context, uint64_t number,
			 char name[PLACE_NAME_SIZE])
{
	const struct locator *locator = context;
	struct place place = { number, number >> 16, number >> 32,
			       number >> 40 };

	name_place(locator->symbols, place, name);
}

void locator_start(struct locator *locator, struct watch *watch, bool places)
{
	if (places)
		locator->bus->stepper = &locator->stepper;
	watch->source = (struct watch_source){ locator, locator_now,
					       locator_place, locator_name };
}
