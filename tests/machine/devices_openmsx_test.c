// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* One cartridge probes a device in "msxide run" and in openMSX. */
#include "kselftest_harness.h"
#include "lib/player.h"

#include <limits.h>

#define SECONDS 6
#define SLOT_PORT 0xa8
#define SLOT_2_IN_PAGES_0_AND_2 0xe6
#define PSG_SELECT_PORT 0xa0
#define PSG_READ_PORT 0xa2

static void compare(struct __test_metadata *_metadata, struct script *script)
{
	struct recording *ours, *theirs;

	if (!have_openmsx())
		SKIP(return, "openMSX is not installed");
	ours = calloc(2, sizeof(*ours));
	theirs = ours + 1;
	script_end(script);
	play_in_program(script, SECONDS, ours);
	play_in_openmsx(script, MACHINE_MSX2_PLUS, theirs);
	EXPECT_NE(0, theirs->log_length);
	EXPECT_EQ(theirs->log_length, ours->log_length);
	for (size_t i = 0; i < theirs->log_length; i++) {
		ASSERT_EQ(theirs->log[i], ours->log[i])
		TH_LOG("read %zu, with %s", i, script->our_options);
	}
	recording_clear(ours);
	recording_clear(theirs);
	free(ours);
}

TEST(the_sound_cartridge_has_its_banks_modes_and_registers)
{
	static const uint16_t places[] = { 0x8000, 0x9000, 0x9800, 0x9860,
					   0xa000, 0xb000, 0xb800, 0xb860,
					   0xb880, 0xbffe };
	static const uint8_t values[] = { 0x00, 0x04, 0x10, 0x20, 0x20,
					  0x24, 0x3f, 0x3f, 0x82, 0x8b };
	struct script script;

	script_init(&script, 1);
	script.our_options = "--cart-type scc+";
	script.openmsx_options = "-ext scc+";
	script_out(&script, SLOT_PORT, SLOT_2_IN_PAGES_0_AND_2);
	/* The two start with different waves. */
	script_poke(&script, 0xbffe, 0x20);
	script_poke(&script, 0xb000, 0x80);
	for (uint16_t wave = 0xb800; wave < 0xb8a0; wave += 0x20)
		script_poke(&script, wave, 0);
	for (int i = 0; i < 1200; i++) {
		script_poke(&script,
			    places[script_random(&script, ARRAY_SIZE(places))],
			    values[script_random(&script, sizeof(values))]);
		script_peek(&script,
			    places[script_random(&script, ARRAY_SIZE(places))]);
		script_peek(&script, i % 2 ? 0x98a0 : 0xb880);
	}
	compare(_metadata, &script);
}

/* Each 8 KiB is filled with its number. INIT is a RET in the first. */
static void write_rom(const char *path, size_t size, uint16_t init)
{
	const uint8_t header[17] = { 'A', 'B', init, init >> 8, [16] = 0xc9 };
	FILE *file = fopen(path, "wb");

	fwrite(header, sizeof(header), 1, file);
	for (size_t at = sizeof(header); at < size; at++)
		fputc((int)(at / 0x2000), file);
	fclose(file);
}

TEST(small_roms_are_mirrored)
{
	static const struct {
		size_t size;
		uint16_t init;
	} roms[] = { { 0x2000, 0x4010 },
		     { 0x4000, 0x8010 },
		     { 0x8000, 0x4010 },
		     { 0x8000, 0x0010 } };
	char path[PATH_MAX / 2], ours[PATH_MAX], theirs[PATH_MAX];
	struct script script;

	snprintf(path, sizeof(path), "%s/small.rom",
		 getenv("TMPDIR") ?: "/tmp");
	snprintf(ours, sizeof(ours), "--cart '%s'", path);
	snprintf(theirs, sizeof(theirs), "-cartb '%s'", path);
	for (size_t i = 0; i < ARRAY_SIZE(roms); i++) {
		write_rom(path, roms[i].size, roms[i].init);
		script_init(&script, 0);
		script.our_options = ours;
		script.openmsx_options = theirs;
		script_out(&script, SLOT_PORT, SLOT_2_IN_PAGES_0_AND_2);
		for (uint16_t address = 0x1fff; address < 0x4000;
		     address += 0x2000) {
			script_peek(&script, address);
			script_peek(&script, 0x8000 + address);
		}
		compare(_metadata, &script);
	}
}

/*
 * Sets the PSG's port B, waits, and logs the connector's lines. Those that it
 * pulls low on port 1 are left out, as versions of openMSX read them differently.
 */
static void probe(struct script *script, uint8_t port_b, unsigned int time)
{
	script_psg(script, 15, port_b);
	script_out(script, PSG_SELECT_PORT, 14);
	script_delay(script, time);
	script_in(script, PSG_READ_PORT, 0x0f | (port_b & 3) << 4);
}

static void start_with_device(struct script *script, const char *ours,
			      const char *theirs)
{
	script_init(script, 2);
	script->our_options = ours;
	script->openmsx_commands = theirs;
	script_psg(script, 7, 0xbf);
}

TEST(a_still_mouse_reports_zeroes)
{
	struct script script;

	start_with_device(&script, "--port2 mouse", "plug joyportb mouse");
	for (int i = 0; i < 40; i++)
		probe(&script, 0x0f | script_random(&script, 8) << 4,
		      i % 9 ? 100 : 9000);
	compare(_metadata, &script);
}

TEST(a_paddle_at_rest_gives_a_pulse_of_the_middle_length)
{
	struct script script;

	start_with_device(&script, "--port1 paddle", "plug joyporta paddle");
	for (unsigned int time = 4000; time < 6000; time += 50) {
		probe(&script, 0x1f, time % 100 ? 0 : 9000);
		probe(&script, 0x0f, time);
	}
	compare(_metadata, &script);
}

TEST(an_untouched_touchpad_converts_and_shifts)
{
	struct script script;

	start_with_device(&script, "--port1 touchpad",
			  "plug joyporta touchpad");
	/* The last two bits choose the input. openMSX's Y is not 0 at rest. */
	for (int word = 0; word < 8; word++) {
		unsigned int bits = script_random(&script, 0x4000) << 2 |
				    word % 3;

		for (int bit = 15; bit >= 0; bit--) {
			probe(&script, 0x0c | (bits >> bit & 1) << 1, 0);
			probe(&script, 0x0d | (bits >> bit & 1) << 1, 0);
		}
		probe(&script, 0x1f, 0);
		probe(&script, 0x1f, 600);
	}
	compare(_metadata, &script);
}

TEST_HARNESS_MAIN
