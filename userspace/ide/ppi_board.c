// SPDX-License-Identifier: GPL-2.0-only OR MIT
#include "ide/ppi_board.h"

#include <stdlib.h>

#include "ide/ribbon.h"

#define FIRST_PORT 0x30
#define ROM_WINDOW 0x4000

struct ppi_board {
	struct device device;
	struct ppi_wiring wiring;
	const uint8_t *rom;
	struct i8255 ppi;
	struct ribbon ribbon;
	uint8_t cycles[UINT8_MAX + 1]; /* by the control port's pins */
};

static struct ppi_board *to_board(struct device *device)
{
	return container_of(device, struct ppi_board, device);
}

static inline uint8_t pins(const struct ppi_board *board,
			   enum i8255_register port)
{
	uint8_t outside = board->wiring.released;

	if (port == board->wiring.data_low)
		outside = board->ribbon.answer;
	else if (port == board->wiring.data_high)
		outside = board->ribbon.answer >> 8;
	return i8255_pins(&board->ppi, port, outside);
}

static uint8_t ppi_board_in(struct device *device, uint16_t port)
{
	return pins(to_board(device), port % I8255_REGISTERS);
}

static uint8_t decode(const struct ppi_wiring *wiring, uint8_t control)
{
	uint8_t asserted = control ^ wiring->released;
	const struct ribbon_lines lines = {
		.address = control & RIBBON_ADDRESS_MASK,
		.cs0 = asserted & wiring->cs0,
		.cs1 = asserted & wiring->cs1,
		.read = asserted & wiring->read,
		.write = asserted & wiring->write,
		.reset = asserted & wiring->reset,
	};

	return ribbon_decode(&lines);
}

/* A write takes the data as it was before its strobe went. */
static inline void hold_data(struct ppi_board *board)
{
	board->ribbon.data = pins(board, board->wiring.data_high) << 8 |
			     pins(board, board->wiring.data_low);
}

static inline void drive_lines(struct ppi_board *board)
{
	uint8_t control = i8255_pins(&board->ppi, board->wiring.control,
				     board->wiring.released);

	ribbon_drive(&board->ribbon, board->cycles[control]);
}

/* These two are kept apart, so that ppi_board_out() needs no stack frame. */

static __attribute__((noinline)) void end_write(struct ppi_board *board)
{
	hold_data(board);
	drive_lines(board);
}

static __attribute__((noinline)) void write_control_word(
	struct ppi_board *board, uint8_t word)
{
	hold_data(board);
	i8255_control(&board->ppi, word);
	drive_lines(board);
}

static void ppi_board_out(struct device *device, uint16_t port, uint8_t value)
{
	struct ppi_board *board = to_board(device);
	enum i8255_register reg = port % I8255_REGISTERS;

	if (reg == I8255_CONTROL) {
		write_control_word(board, value);
		return;
	}
	i8255_write(&board->ppi, reg, value);
	if (reg != board->wiring.control)
		return;
	if (board->ribbon.cycle & RIBBON_WRITING)
		end_write(board);
	else
		drive_lines(board);
}

static void ppi_board_reset(struct device *device)
{
	struct ppi_board *board = to_board(device);

	i8255_reset(&board->ppi);
	ribbon_release(&board->ribbon);
	if (board->rom)
		device_map(device, ROM_WINDOW, IDE_ROM_BANK_SIZE, board->rom,
			   NULL);
}

struct device *ppi_board_create(const struct ppi_wiring *wiring,
				struct msxide *cable, const uint8_t *rom)
{
	static const struct device_ops ops = {
		.reset = ppi_board_reset,
		.in = ppi_board_in,
		.out = ppi_board_out,
	};
	struct ppi_board *board = calloc(1, sizeof(*board));

	if (!board)
		return NULL;
	board->device.ops = &ops;
	board->device.first_port = FIRST_PORT;
	board->device.port_count = I8255_REGISTERS;
	board->wiring = *wiring;
	board->rom = rom;
	board->ribbon.cable = cable;
	board->ribbon.board = &board->device;
	for (size_t i = 0; i < ARRAY_SIZE(board->cycles); i++)
		board->cycles[i] = decode(wiring, i);
	return &board->device;
}
