// SPDX-License-Identifier: GPL-2.0-only OR MIT
#include "ata/cable.h"

#include "ata/commands.h"

void msxata_cable_init(struct msxata_cable *cable, u8 *shared, u8 *scratch)
{
	memset(cable, 0, sizeof(*cable));
	cable->shared = shared;
	cable->power.cut_after = MSXATA_NO_CUT;
	for (size_t i = 0; i < MSXIDE_POSITIONS; i++) {
		struct msxata_store *store = &cable->drives[i].store;

		cable->drives[i].pace.timing =
			msxata_timing_of(MSXIDE_TIMING_INSTANT);
		store->counters = &cable->counters;
		store->power = &cable->power;
		store->window = shared + MSXATA_BLOCK_BYTES +
				i * MSXATA_WINDOW_BYTES;
		store->block = scratch + i * MSXATA_STORE_SCRATCH_BYTES;
		store->map.bits = store->block + MSXATA_BLOCK_BYTES;
		store->read_back.buffer = scratch + MSXATA_SCRATCH_BYTES -
					  MSXATA_CHUNK_BYTES;
	}
}

static bool in_reset(const struct msxata_cable *cable)
{
	return cable->control & MSXIDE_CONTROL_SRST;
}

/* The drive that answers reads while @position is selected, if any. */
static const struct msxata_drive *answering(const struct msxata_cable *cable,
					    unsigned int position)
{
	if (!cable->drives[position].present)
		position = MSXIDE_MASTER;
	return cable->drives[position].present ? &cable->drives[position] :
						 NULL;
}

u8 msxata_cable_status(const struct msxata_cable *cable, unsigned int position)
{
	if (!answering(cable, position))
		return MSXIDE_FLOATING;
	if (in_reset(cable))
		return MSXATA_STATUS_BSY;
	/* It is zero for an absent slave. */
	return cable->drives[position].regs.status;
}

u8 msxata_cable_busy_status(const struct msxata_cable *cable)
{
	return answering(cable, cable->selected) ? MSXATA_STATUS_BSY :
						   MSXIDE_FLOATING;
}

static bool intrq_is_asserted(const struct msxata_cable *cable)
{
	return cable->drives[cable->selected].intrq &&
	       !(cable->control & MSXATA_CONTROL_NIEN) &&
	       !msxata_cable_pause(cable);
}

void msxata_cable_show(const struct msxata_cable *cable, u8 *values)
{
	const struct msxata_drive *drive = answering(cable, cable->selected);
	bool present = cable->drives[cable->selected].present;

	if (!drive) {
		memset(values, MSXIDE_FLOATING, MSXIDE_REG_STATUS + 1);
		return;
	}
	msxata_lay_out(&drive->regs, present << cable->selected,
		       msxata_shows_high(cable, drive), values);
	if (in_reset(cable))
		memset(&values[1], MSXATA_STATUS_BSY, MSXIDE_REG_STATUS);
	else if (!present)
		values[MSXIDE_REG_STATUS] = 0;
}

unsigned int msxata_cable_width(const struct msxata_cable *cable)
{
	return msxata_pio_width(&cable->drives[cable->selected]);
}

static u16 move_data(struct msxata_cable *cable, u8 direction, u16 value)
{
	struct msxata_drive *drive = &cable->drives[cable->selected];
	unsigned int width = msxata_pio_width(drive);
	u8 bytes[2] = { value, value >> 8 };
	struct msxata_pio *pio = &drive->pio;

	if (!pio->phase || pio->phase->direction != direction ||
	    msxata_cable_pause(cable))
		return MSXATA_FLOATING_WORD;
	if (direction == MSXIDE_DATA_IN)
		memcpy(bytes, pio->data + pio->at, width);
	else
		memcpy(pio->data + pio->at, bytes, width);
	msxata_pio_advance(drive, width);
	return bytes[0] | bytes[1] << 8;
}

static u16 read_register(struct msxata_cable *cable, u8 reg)
{
	u8 values[MSXIDE_REG_STATUS + 1];

	if (reg == MSXIDE_REG_DATA)
		return move_data(cable, MSXIDE_DATA_IN, 0);
	if (reg > MSXIDE_REG_STATUS && reg < MSXIDE_REG_ALTSTATUS)
		return MSXIDE_FLOATING;
	if (reg != MSXIDE_REG_ADDRESS && msxata_cable_pause(cable))
		return msxata_cable_busy_status(cable);
	if (reg == MSXIDE_REG_STATUS)
		cable->drives[cable->selected].intrq = false;
	msxata_cable_show(cable, values);
	if (reg == MSXIDE_REG_ALTSTATUS)
		return values[MSXIDE_REG_STATUS];
	return values[reg == MSXIDE_REG_ADDRESS ? 0 : reg];
}

static void interrupt_both(struct msxata_cable *cable, msxata_step_fn *then)
{
	cable->selected = MSXIDE_MASTER;
	for (size_t i = 0; i < MSXIDE_POSITIONS; i++)
		if (cable->drives[i].present)
			msxata_interrupt(&cable->drives[i], then);
}

static void reset_both(struct msxata_cable *cable, bool hard)
{
	interrupt_both(cable, hard ? msxata_hard_reset : msxata_soft_reset);
	for (size_t i = 0; i < MSXIDE_POSITIONS; i++)
		if (cable->drives[i].present)
			msxata_time_reset(&cable->drives[i].pace, hard);
}

static void write_command(struct msxata_cable *cable, u8 opcode)
{
	struct msxata_drive *drive = &cable->drives[cable->selected];

	if (in_reset(cable))
		return;
	if (cable->observer)
		cable->observer(cable, opcode);
	if (opcode == MSXATA_OPCODE_DIAGNOSTIC) {
		cable->drives[MSXIDE_MASTER].opcode = opcode;
		cable->drives[MSXIDE_SLAVE].opcode = opcode;
		interrupt_both(cable, msxata_run_command);
	} else if (drive->present) {
		drive->opcode = opcode;
		msxata_interrupt(drive, msxata_run_command);
	}
}

static void write_control(struct msxata_cable *cable, u8 value)
{
	/* The second edge undoes whatever was written while SRST was held. */
	if ((cable->control ^ value) & MSXIDE_CONTROL_SRST)
		reset_both(cable, false);
	cable->control = value;
}

static bool is_too_busy_for(const struct msxata_cable *cable, u8 reg, u8 value)
{
	const struct msxata_drive *drive;

	if (!msxata_cable_pause(cable))
		return false;
	drive = answering(cable, cable->selected);
	/* A slave with no master must be selected before it can show BSY. */
	if (!drive)
		return reg != MSXIDE_REG_DEVICE;
	return reg != MSXIDE_REG_COMMAND ||
	       !msxata_runs_while_busy(drive->kind, value);
}

static void write_register(struct msxata_cable *cable, u8 reg, u16 value)
{
	if (reg == MSXIDE_REG_DATA) {
		move_data(cable, MSXIDE_DATA_OUT, value);
		return;
	}
	if (reg == MSXIDE_REG_CONTROL)
		write_control(cable, value);
	if (reg > MSXIDE_REG_COMMAND || is_too_busy_for(cable, reg, value))
		return;

	cable->control &= ~MSXATA_CONTROL_HOB;
	if (reg == MSXIDE_REG_COMMAND) {
		write_command(cable, value);
		return;
	}
	if (reg == MSXIDE_REG_DEVICE)
		cable->selected = !!(value & MSXIDE_DEVICE_SLAVE);
	for (size_t i = 0; i < MSXIDE_POSITIONS; i++)
		msxata_write_taskfile(&cable->drives[i].regs, reg, value);
}

u16 msxata_cable_access(struct msxata_cable *cable,
			const struct msxide_access *access)
{
	switch (access->op) {
	case MSXIDE_OP_READ:
		return read_register(cable, access->reg);
	case MSXIDE_OP_WRITE:
		write_register(cable, access->reg, access->value);
		return 0;
	case MSXIDE_OP_RESET:
		cable->control = 0;
		reset_both(cable, true);
		return 0;
	case MSXIDE_OP_INTRQ:
		return intrq_is_asserted(cable);
	default:
		return msxata_cable_width(cable);
	}
}

struct msxata_io *msxata_cable_next_io(struct msxata_cable *cable)
{
	struct msxata_io *io =
		msxata_drive_next_io(&cable->drives[MSXIDE_MASTER]);

	return io ? io : msxata_drive_next_io(&cable->drives[MSXIDE_SLAVE]);
}

void msxata_cable_io_done(struct msxata_cable *cable, struct msxata_io *io,
			  int error)
{
	bool slave = io == &cable->drives[MSXIDE_SLAVE].store.io;

	msxata_store_io_done(&cable->drives[slave].store, error);
}
