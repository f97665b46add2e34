/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The Z80 with its slots, I/O ports and interrupt line.
 *
 * Not modelled: two devices on one port, and slot expanders in a cartridge.
 */
#ifndef MSX_BUS_H
#define MSX_BUS_H

#include "msx/device.h"
#include "z80/z80.h"

#define BUS_PRIMARY_SLOTS 4
#define BUS_SECONDARY_SLOTS 4
#define BUS_PORTS 256
#define BUS_MAX_DEVICES 24

/* Where a device goes. A secondary slot makes its primary an expanded one. */
#define SLOT_EXPANDED 0x80
#define SLOT(primary) (primary)
#define SUBSLOT(primary, secondary) \
	(SLOT_EXPANDED | (secondary) << 2 | (primary))
#define NO_SLOT 0xff

/* A slot keeps page tables ready, so that selecting it is a copy. */
struct slot {
	struct device *device;
	struct z80_pages pages;
};

struct primary_slot {
	bool expanded;
	uint8_t secondary_select;
	struct slot slots[BUS_SECONDARY_SLOTS];
};

/* Where an access goes, worked out in advance. Both functions are always set. */
struct route {
	uint8_t (*read)(struct device *device, uint16_t address);
	void (*write)(struct device *device, uint16_t address, uint8_t value);
	struct device *device;
};

/* For a tool that follows the CPU. */
struct bus_stepper {
	/* Called between steps. False makes bus_run() return. May be NULL. */
	bool (*before)(void *context);
	void *context;
	uint16_t instruction; /* the address of the one that runs or ran last */
};

struct bus {
	struct z80 cpu;

	uint8_t primary_select;
	struct slot *visible[MSX_PAGES];
	struct route memory_routes[MSX_PAGES];
	struct device decoder; /* for pages that no device has to itself */
	struct primary_slot primaries[BUS_PRIMARY_SLOTS];

	struct device *port_owner[BUS_PORTS];
	bool port_closed[BUS_PORTS];
	struct route port_routes[BUS_PORTS];

	struct device *devices[BUS_MAX_DEVICES];
	unsigned int device_count;
	struct device *interrupters[BUS_MAX_DEVICES];
	unsigned int interrupter_count;

	struct device *streamer; /* or NULL */
	uint16_t stream_start;

	/* With one, the CPU makes single steps, to the same effect. */
	struct bus_stepper *stepper;
	/* Every access to memory goes through the CPU's callbacks. */
	bool unmapped;
};

/* Neither the bus nor a plugged device may move afterwards. */
void bus_init(struct bus *bus);
void bus_plug(struct bus *bus, struct device *device, uint8_t slot_id);
void bus_reset(struct bus *bus);

/* Two bits a page, from port A of the PPI. */
void bus_select_primary(struct bus *bus, uint8_t select);
/* A closed port acts as if it had no device. */
void bus_close_ports(struct bus *bus, uint8_t first, unsigned int count,
		     bool closed);

void bus_set_unmapped(struct bus *bus, bool unmapped);

/* Runs the CPU until its clock has reached @until. */
void bus_run(struct bus *bus, uint64_t until);

#endif
