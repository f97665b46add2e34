// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Which accesses reach the cable when a board's ports are moved line by line. */
#include <limits.h>

#include "ide/beer.h"
#include "ide/faasse.h"
#include "ide/symbiface.h"
#include "kselftest_harness.h"
#include "msx/bus.h"

enum {
	PORT_A = 0x30,
	PORT_B,
	PORT_C,
	PORT_MODE
};
enum {
	MODE_OUT = 0x80,
	FAASSE_IN = 0x8b,
	BEER_IN = 0x92
};
enum {
	CS0 = 0x08,
	CS1 = 0x10,
	WR = 0x20,
	RD = 0x40,
	RESET = 0x80
};
enum {
	BEER_READ = 0x40,
	BEER_WRITE = 0x80,
	BEER_IDLE = 0xc0,
	BEER_NO_CS = 0x20
};
enum {
	SYMBIFACE_DATA = 0xfd08,
	SYMBIFACE_COMMAND = 0xfd0f
};

#define READ_SECTORS 0x20
#define WRITE_SECTORS 0x30

FIXTURE(board)
{
	char image[PATH_MAX];
	struct msxide *cable;
	struct device *board;
	struct bus *bus;
	char seen[256];
};

/* "r7 w2=5 reset ", say. */
static void note_access(void *context, const struct msxide_access *access)
{
	FIXTURE_DATA(board) *self = context;
	size_t used = strlen(self->seen), room = sizeof(self->seen) - used;

	if (access->op == MSXIDE_OP_READ)
		snprintf(self->seen + used, room, "r%x ", access->reg);
	else if (access->op == MSXIDE_OP_WRITE)
		snprintf(self->seen + used, room, "w%x=%x ", access->reg,
			 access->value);
	else if (access->op == MSXIDE_OP_RESET)
		snprintf(self->seen + used, room, "reset ");
}

#define EXPECT_SEEN(accesses)                       \
	do {                                        \
		EXPECT_STREQ(accesses, self->seen); \
		self->seen[0] = '\0';               \
	} while (0)

#define OUT(port, value) \
	self->bus->cpu.bus.out(self->bus->cpu.bus.context, port, value)
#define IN(port) self->bus->cpu.bus.in(self->bus->cpu.bus.context, port)

FIXTURE_SETUP(board)
{
	struct msxide_drive drive = { .size = sizeof(drive) };
	int fd;

	snprintf(self->image, sizeof(self->image), "%s/wiring-XXXXXX",
		 getenv("TMPDIR") ?: "/tmp");
	fd = mkstemp(self->image);
	ASSERT_EQ(6, write(fd, "abcdef", 6));
	ASSERT_EQ(0, ftruncate(fd, 1 << 20));
	close(fd);
	ASSERT_EQ(0, msxide_open(&self->cable, NULL, NULL));
	ASSERT_EQ(0, msxide_attach(self->cable, &drive, self->image, NULL));
	msxide_set_tracer(self->cable, note_access, self);
	self->bus = calloc(1, sizeof(*self->bus));
	ASSERT_NE(NULL, self->bus);
	bus_init(self->bus);
}

FIXTURE_TEARDOWN(board)
{
	EXPECT_EQ(0, msxide_close(self->cable, NULL));
	unlink(self->image);
	free(self->board);
	free(self->bus);
}

/* Plugs a board in, with @command under way on the first sector. */
static void start(FIXTURE_DATA(board) * self, const struct ide_interface *kind,
		  uint8_t command)
{
	msxide_write(self->cable, MSXIDE_REG_COMMAND, command);
	self->seen[0] = '\0';
	self->board = kind->create(self->cable, NULL, 0);
	bus_plug(self->bus, self->board, SLOT(0));
}

TEST_F(board, faasse_reads_once_per_strobe)
{
	start(self, &faasse_interface, READ_SECTORS);
	OUT(PORT_MODE, FAASSE_IN);
	OUT(PORT_A, CS0);
	EXPECT_SEEN("");
	OUT(PORT_A, CS0 | RD);
	OUT(PORT_A, CS0 | RD);
	EXPECT_EQ('b', IN(PORT_C));
	EXPECT_EQ('a', IN(PORT_B));
	EXPECT_EQ('a', IN(PORT_B));
	EXPECT_EQ(CS0 | RD, IN(PORT_A));
	EXPECT_SEEN("r0 ");
	OUT(PORT_A, CS0);
	EXPECT_EQ(MSXIDE_FLOATING, IN(PORT_B));
	OUT(PORT_A, CS0 | RD);
	EXPECT_EQ('c', IN(PORT_B));
}

TEST_F(board, a_held_strobe_follows_the_address_but_moves_no_data)
{
	start(self, &faasse_interface, READ_SECTORS);
	OUT(PORT_MODE, FAASSE_IN);
	OUT(PORT_A, CS0 | RD | MSXIDE_REG_COUNT);
	OUT(PORT_A, CS0 | RD | MSXIDE_REG_STATUS);
	EXPECT_EQ(0x58, IN(PORT_B));
	OUT(PORT_A, CS0 | RD | MSXIDE_REG_DATA);
	EXPECT_SEEN("r2 r7 ");
}

TEST_F(board, faasse_writes_when_the_strobe_is_released)
{
	start(self, &faasse_interface, WRITE_SECTORS);
	OUT(PORT_MODE, MODE_OUT);
	OUT(PORT_B, 0x11);
	OUT(PORT_A, CS0 | WR);
	OUT(PORT_B, 0x34);
	OUT(PORT_C, 0x12);
	EXPECT_SEEN("");
	OUT(PORT_A, CS0);
	EXPECT_SEEN("w0=1234 ");

	OUT(PORT_A, CS0 | WR | MSXIDE_REG_COUNT);
	OUT(PORT_A, 0);
	EXPECT_SEEN("w2=34 ");
}

TEST_F(board, faasse_needs_exactly_one_chip_select)
{
	start(self, &faasse_interface, READ_SECTORS);
	OUT(PORT_MODE, MODE_OUT);
	for (int select = 0; select <= (CS0 | CS1); select += CS0) {
		for (int address = 5; address <= 6; address++) {
			OUT(PORT_A, select | address | RD);
			OUT(PORT_A, select | address | WR);
			OUT(PORT_A, select | address);
		}
	}
	EXPECT_SEEN("r5 w5=0 r6 w6=0 re we=0 ");
}

TEST_F(board, faasse_resets_once_per_pulse)
{
	start(self, &faasse_interface, READ_SECTORS);
	OUT(PORT_MODE, FAASSE_IN);
	OUT(PORT_A, RESET);
	OUT(PORT_A, RESET | CS0 | RD | MSXIDE_REG_STATUS);
	OUT(PORT_A, 0);
	EXPECT_SEEN("reset ");
	OUT(PORT_A, CS0 | RD | MSXIDE_REG_STATUS);
	EXPECT_EQ(0x50, IN(PORT_B));
}

TEST_F(board, faasse_mode_word_clears_the_outputs)
{
	start(self, &faasse_interface, WRITE_SECTORS);
	OUT(PORT_MODE, MODE_OUT);
	OUT(PORT_A, CS0 | MSXIDE_REG_COUNT);
	OUT(PORT_B, 0x55);
	OUT(PORT_MODE, MODE_OUT);
	EXPECT_EQ(0, IN(PORT_A));
	EXPECT_SEEN("");
	OUT(PORT_A, CS0 | WR | MSXIDE_REG_COUNT);
	OUT(PORT_A, 0);
	EXPECT_SEEN("w2=0 ");
}

TEST_F(board, the_reset_button_drops_a_write)
{
	start(self, &faasse_interface, WRITE_SECTORS);
	OUT(PORT_MODE, MODE_OUT);
	OUT(PORT_A, CS0 | WR);
	bus_reset(self->bus);
	OUT(PORT_MODE, MODE_OUT);
	EXPECT_SEEN("");
}

TEST_F(board, beer_mode_word_moves_no_data)
{
	start(self, &beer_interface, READ_SECTORS);
	OUT(PORT_MODE, BEER_IN);
	OUT(PORT_C, BEER_READ);
	EXPECT_EQ('a', IN(PORT_A));
	EXPECT_EQ('b', IN(PORT_B));
	EXPECT_SEEN("r0 ");
	OUT(PORT_MODE, BEER_IN);
	OUT(PORT_C, BEER_IDLE);
	OUT(PORT_MODE, MODE_OUT);
	OUT(PORT_C, BEER_WRITE);
	OUT(PORT_MODE, BEER_IN);
	OUT(PORT_C, BEER_IDLE);
	EXPECT_SEEN("");
	OUT(PORT_C, BEER_READ);
	EXPECT_EQ('c', IN(PORT_A));
}

TEST_F(board, beer_strobes_with_bit_commands)
{
	const uint8_t lower_write = 6 << 1, raise_write = lower_write | 1;

	start(self, &beer_interface, WRITE_SECTORS);
	OUT(PORT_MODE, MODE_OUT);
	OUT(PORT_A, 0x34);
	OUT(PORT_B, 0x12);
	OUT(PORT_C, BEER_IDLE | BEER_NO_CS);
	OUT(PORT_MODE, lower_write);
	OUT(PORT_MODE, raise_write);
	EXPECT_SEEN("");
	OUT(PORT_C, BEER_IDLE);
	OUT(PORT_MODE, lower_write);
	OUT(PORT_MODE, raise_write);
	EXPECT_SEEN("w0=1234 ");
}

TEST_F(board, beer_has_a_rom_only_if_given_one)
{
	static const uint8_t rom[IDE_ROM_BANK_SIZE] = { 'A', [0x3fff] = 'Z' };
	const uintptr_t *bases = self->bus->cpu.pages.read;

	start(self, &beer_interface, READ_SECTORS);
	EXPECT_EQ(MSX_OPEN_BUS, *z80_mapped(bases, 0x4000));
	free(self->board);
	bus_init(self->bus);
	self->board = beer_interface.create(self->cable, rom, sizeof(rom));
	bus_plug(self->bus, self->board, SLOT(0));
	EXPECT_EQ('A', *z80_mapped(bases, 0x4000));
	EXPECT_EQ('Z', *z80_mapped(bases, 0x7fff));
	EXPECT_EQ(MSX_OPEN_BUS, *z80_mapped(bases, 0x8000));
}

TEST_F(board, symbiface_decodes_all_address_bits)
{
	start(self, &symbiface_interface, READ_SECTORS);
	EXPECT_EQ(MSX_OPEN_BUS, IN(0xfc08));
	OUT(0x000f, WRITE_SECTORS);
	for (int port = 0xfd00; port < 0xfd20; port++)
		IN(port);
	OUT(0xfd06, 2);
	OUT(0xfd0a, 3);
	EXPECT_SEEN("re rf r0 r1 r2 r3 r4 r5 r6 r7 we=2 w2=3 ");
}

TEST_F(board, symbiface_pairs_bytes_until_a_command)
{
	start(self, &symbiface_interface, READ_SECTORS);
	EXPECT_EQ('a', IN(SYMBIFACE_DATA));
	IN(SYMBIFACE_COMMAND);
	EXPECT_EQ('b', IN(SYMBIFACE_DATA));
	EXPECT_EQ('c', IN(SYMBIFACE_DATA));
	EXPECT_SEEN("r0 r7 r0 ");
	OUT(SYMBIFACE_COMMAND, READ_SECTORS);
	EXPECT_EQ('a', IN(SYMBIFACE_DATA));

	OUT(SYMBIFACE_DATA, 0x99);
	OUT(SYMBIFACE_COMMAND, WRITE_SECTORS);
	OUT(SYMBIFACE_DATA, 0x34);
	OUT(SYMBIFACE_DATA, 0x12);
	EXPECT_SEEN("w7=20 r0 w7=30 w0=1234 ");
}

TEST_F(board, symbiface_moves_single_bytes_in_8_bit_mode)
{
	const uint8_t set_features = 0xef, enable_8_bit = 0x01;

	msxide_write(self->cable, MSXIDE_REG_FEATURES, enable_8_bit);
	msxide_write(self->cable, MSXIDE_REG_COMMAND, set_features);
	start(self, &symbiface_interface, READ_SECTORS);
	EXPECT_EQ('a', IN(SYMBIFACE_DATA));
	EXPECT_EQ('b', IN(SYMBIFACE_DATA));
	OUT(SYMBIFACE_COMMAND, WRITE_SECTORS);
	OUT(SYMBIFACE_DATA, 0x34);
	EXPECT_SEEN("r0 r0 w7=30 w0=34 ");
}

TEST_HARNESS_MAIN
