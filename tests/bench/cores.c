// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Usage: cores IMAGE
 *
 * Puts libz80ex in the place of our Z80, in the same machine with the same page
 * tables, and prints JSON: both on mix.s, and libz80ex on the transfer loops.
 */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <z80ex/z80ex.h>

#include "bench/guest.h"
#include "cli/bench/output.h"
#include "cli/drives.h"
#include "cli/run/files.h"

#define MIX_ADDRESS 0x8000
#define MIX_ROUNDS 31
#define MIX_FRAMES 500
#define TRANSFER_ROUNDS 5
#define TRANSFER_SECONDS 0.1

extern const uint8_t mix_bin[];
extern const uint32_t mix_bin_size;

struct rival {
	struct guest guest;
	Z80EX_CONTEXT *core;
};

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *core __attribute__((unused)),
			      Z80EX_WORD address, int m1, void *context)
{
	struct z80 *cpu = context;
	const uint8_t *byte = z80_mapped(cpu->pages.read, address);

	cpu->clock += m1; /* the wait state */
	return byte ? *byte : cpu->bus.read(cpu->bus.context, address);
}

static void write_memory(Z80EX_CONTEXT *core __attribute__((unused)),
			 Z80EX_WORD address, Z80EX_BYTE value, void *context)
{
	struct z80 *cpu = context;
	uint8_t *byte = z80_mapped(cpu->pages.write, address);

	if (byte)
		*byte = value;
	else
		cpu->bus.write(cpu->bus.context, address, value);
}

static Z80EX_BYTE read_port(Z80EX_CONTEXT *core __attribute__((unused)),
			    Z80EX_WORD port, void *context)
{
	struct z80 *cpu = context;

	return cpu->bus.in(cpu->bus.context, port);
}

static void write_port(Z80EX_CONTEXT *core __attribute__((unused)),
		       Z80EX_WORD port, Z80EX_BYTE value, void *context)
{
	struct z80 *cpu = context;

	cpu->bus.out(cpu->bus.context, port, value);
}

/* All the code that it runs has interrupts off. */
static void run_rival_frame(struct guest *guest)
{
	Z80EX_CONTEXT *core = container_of(guest, struct rival, guest)->core;
	struct machine *machine = guest->machine;
	uint64_t end = vdp_frame_end(&machine->vdp);
	struct z80 *cpu = &machine->bus.cpu;

	while (cpu->clock < end || z80ex_last_op_type(core)) {
		int tstates = z80ex_step(core);

		cpu->clock += tstates;
	}
	vdp_sync(&machine->vdp, cpu->clock);
}

/* The ROM's idle loop sets whatever else it needs. */
static void take_over(struct rival *rival)
{
	struct z80 *cpu = &rival->guest.machine->bus.cpu;

	rival->core = z80ex_create(read_memory, cpu, write_memory, cpu,
				   read_port, cpu, write_port, cpu, NULL, NULL);
	if (!rival->core)
		errx(1, "out of memory");
	z80ex_set_reg(rival->core, regPC, cpu->regs.pc);
	z80ex_set_reg(rival->core, regAF, cpu->regs.a << 8 | cpu->regs.f);
	z80ex_set_reg(rival->core, regIX, cpu->regs.ix);
	z80ex_set_reg(rival->core, regSP, cpu->regs.sp);
	rival->guest.run_frame = run_rival_frame;
}

static void close_rival(struct rival *rival)
{
	z80ex_destroy(rival->core);
	guest_close(&rival->guest);
}

static double cpu_seconds(void)
{
	return (double)clock() / CLOCKS_PER_SEC;
}

static double time_frames(struct guest *guest)
{
	uint64_t tstates = machine_now(guest->machine);
	double start = cpu_seconds();

	for (unsigned int frame = 0; frame < MIX_FRAMES; frame++)
		guest->run_frame(guest);
	tstates = machine_now(guest->machine) - tstates;
	return (double)tstates / (cpu_seconds() - start) / 1e6;
}

static void boot(struct guest *guest, const struct guest_loop *loop,
		 struct msxide *cable, const struct bios_roms *roms)
{
	struct msxide_message message;

	if (guest_open(guest, loop, cable, roms, &message))
		errx(1, "%s", message.text);
}

static void load_mix(struct machine *machine)
{
	memcpy(mapper_at(&machine->mapper, MIX_ADDRESS), mix_bin, mix_bin_size);
	machine->bus.cpu.regs.pc = MIX_ADDRESS;
}

static bool same_state(const struct machine *a, const struct machine *b)
{
	return machine_now(a) == machine_now(b) &&
	       !memcmp(a->mapper.ram, b->mapper.ram, mapper_size(&a->mapper));
}

/* In turns, so that a change in the host's load falls on both. */
static void compare_on_mix(struct msxide *cable, const struct bios_roms *roms)
{
	struct rival rival;
	struct guest ours;

	boot(&ours, guest_loops, cable, roms);
	boot(&rival.guest, guest_loops, cable, roms);
	load_mix(ours.machine);
	load_mix(rival.guest.machine);
	take_over(&rival);
	for (unsigned int round = 0; round < MIX_ROUNDS; round++) {
		double our_mhz = time_frames(&ours);
		double their_mhz = time_frames(&rival.guest);

		if (!same_state(ours.machine, rival.guest.machine))
			errx(1, "the two cores disagree");
		printf("{\"mix\": {\"ours_mhz\": %g, \"libz80ex_mhz\": %g}}\n",
		       our_mhz, their_mhz);
	}
	close_rival(&rival);
	guest_close(&ours);
}

static void time_transfers(const struct guest_loop *loop, struct msxide *cable,
			   const struct bios_roms *roms,
			   const struct bench_disk *disk)
{
	struct msxide_message message;
	struct result rows[2 * TRANSFER_ROUNDS];
	struct rival rival;

	boot(&rival.guest, loop, cable, roms);
	take_over(&rival);
	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		rows[i].workload = (struct workload){ "libz80ex", loop->name,
						      i % 2, false,
						      MOST_SECTORS };
		if (trial_run(&rival.guest.mover, disk, TRANSFER_SECONDS, NULL,
			      &rows[i], &message))
			errx(1, "%s", message.text);
	}
	write_results_json(stdout,
			   &(struct results){ rows, ARRAY_SIZE(rows), NULL, 0 },
			   NULL);
	close_rival(&rival);
}

int main(int argc, char **argv)
{
	struct drives drives = { .engine = "embedded" };
	struct run_files files = {};
	struct msxide_message message;
	struct bench_disk disk;
	struct bios_roms roms;

	if (argc != 2)
		errx(2, "name an image to overwrite");
	drives.at[MSXIDE_MASTER] = (struct drive_choice){ argv[1],
							  MSXIDE_KIND_DISK };
	if (run_files_load_bios(&files, &roms) || drives_open(&drives))
		return EXIT_FAILURE;
	if (bench_disk_open(&disk, argv[1], true, &message))
		errx(1, "%s", message.text);

	compare_on_mix(drives.cable, &roms);
	for (const struct guest_loop *loop = guest_loops; loop->name; loop++)
		if (loop->every_workload)
			time_transfers(loop, drives.cable, &roms, &disk);
	run_files_free(&files);
	return drives_close(&drives);
}
