// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * The drive model under any sequence of calls, on media that fail at will.
 * Beyond the sanitizers, it checks every I/O that the model asks for and that
 * the published view tells the truth.
 */
#include <stdint.h>
#include <stdlib.h>

#include "ata/cable.h"

#define MEDIUM_SECTORS 40008
#define OVERLAY_SECTORS (MSXIDE_OVERLAY_BYTES(MEDIUM_SECTORS * 512) / 512)

struct fake_medium {
	struct msxata_medium shape;
	bool writable;
};

struct rig {
	struct msxata_cable cable;
	struct fake_medium media[MSXIDE_POSITIONS][2];
	const uint8_t *input;
	size_t left;
	uint8_t ios_until_failure;
};

static void check(bool holds)
{
	if (!holds)
		abort();
}

static uint8_t take(struct rig *rig)
{
	if (!rig->left)
		return 0;
	rig->left--;
	return *rig->input++;
}

static void do_io(struct rig *rig, struct msxata_io *io)
{
	const struct fake_medium *medium = io->handle;
	size_t bytes = (size_t)io->count * MSXATA_SECTOR_BYTES;
	int error = 0;

	check(io->op == MSXATA_IO_READ || medium->writable);
	check(io->sector + io->count <= medium->shape.sectors);
	check(!((io->sector | io->count) % medium->shape.block_sectors));
	check((io->op == MSXATA_IO_FLUSH) == !io->count);
	if (io->count) {
		check(io->count <=
		      MSXATA_CHUNK_SECTORS * (io->op == MSXATA_IO_READ ?
						      MSXATA_FETCH_CHUNKS :
						      1));
		check((uintptr_t)io->buffer % MSXATA_BLOCK_BYTES ==
			      io->sector * MSXATA_SECTOR_BYTES %
				      MSXATA_BLOCK_BYTES ||
		      io->count == medium->shape.block_sectors);
		/* Touching both ends shows the sanitizer the whole range. */
		io->buffer[0] ^= io->buffer[bytes - 1];
	}
	if (rig->ios_until_failure && --rig->ios_until_failure < 2)
		error = io->sector & 1 ? -ERANGE : -EIO;
	msxata_cable_io_done(&rig->cable, io, error);
}

static void drain(struct rig *rig)
{
	struct msxata_io *io;

	while ((io = msxata_cable_next_io(&rig->cable)))
		do_io(rig, io);
}

static const struct msxide_view *view_of(const struct rig *rig)
{
	return (const struct msxide_view *)rig->cable.shared;
}

static void run(struct rig *rig, const struct msxide_batch *batch)
{
	struct msxata_request request = { .batch = *batch, .publish = true };
	const struct msxide_view *view = view_of(rig);
	struct msxata_power *power = &rig->cable.power;
	u64 most = rig->cable.counters.sectors_written +
		   msxata_at_most(msxata_store_writes_left(
					  &rig->cable.drives[0].store),
				  ~0U);
	struct msxata_io *io;

	if (!msxata_batch_is_valid(batch))
		return;
	while ((io = msxata_request_run(&rig->cable, &request)))
		do_io(rig, io);
	check(rig->cable.counters.sectors_written <= most);
	check(power->off == (request.result == -ESHUTDOWN));
	if (power->off)
		return;
	check(view->pause <= MSXATA_LONGEST_PAUSE);
	check(view->frame_count && view->frame_count <= MSXIDE_FRAMES_MAX);
	check(view->data_offset + view->data_length <= MSXATA_SHARED_BYTES);
}

static void write_register(struct rig *rig, uint8_t reg, uint8_t value)
{
	run(rig, &(struct msxide_batch){
			 0, 1, 0, { { MSXIDE_OP_WRITE, reg, value } } });
}

/* After any move, the registers must read as the view foretold. */
static void move(struct rig *rig, uint32_t bytes)
{
	const struct msxide_view *view = view_of(rig);
	struct msxide_frame foretold = {};
	uint8_t interrupts = view->interrupts;
	uint32_t pause;

	bytes = msxata_at_most(bytes - bytes % view->width, view->data_length);
	pause = bytes ? 0 : view->pause;
	for (uint32_t i = view->frame_count;
	     i-- && bytes < view->frames[i].end;)
		foretold = view->frames[i];
	for (uint32_t i = 0; i < view->frame_count; i++) {
		uint32_t end = view->frames[i].end;

		if (end > bytes ||
		    (end == view->data_length && !view->end_interrupt))
			break;
		interrupts |= 1 << view->selected;
		pause = end == bytes ? view->block_pause : 0;
	}
	run(rig, &(struct msxide_batch){ .moved = bytes });
	if (rig->cable.power.off)
		return;
	check(interrupts == view->interrupts);
	check(!foretold.end || pause == view->pause);
	check(!foretold.end || !memcmp(foretold.regs, view->frames[0].regs,
				       sizeof(foretold.regs)));
}

static void send_packet(struct rig *rig)
{
	write_register(rig, MSXIDE_REG_COMMAND, 0xa0);
	if (view_of(rig)->direction != MSXIDE_DATA_OUT)
		return;
	for (int i = 0; i < MSXATA_PACKET_BYTES; i++)
		rig->cable.shared[view_of(rig)->data_offset + i] = take(rig);
	move(rig, MSXATA_PACKET_BYTES);
}

static void change_drive(struct rig *rig, uint8_t choice, uint8_t shape)
{
	uint32_t position = choice & 1;
	struct msxide_attach attach = { sizeof(attach),	     position,
					choice >> 1 & 3,     choice >> 3 & 7,
					-(choice >> 6 == 3), 0 };
	bool present = !msxata_check_position(&rig->cable, position);
	bool snapshot = attach.flags & MSXIDE_ATTACH_SNAPSHOT;
	struct fake_medium *fakes = rig->media[position];
	struct msxata_media media = {
		.base = { &fakes[0], shape & 4 ? MEDIUM_SECTORS : shape,
			  1 << (shape & 3) },
		.overlay = { snapshot ? &fakes[1] : NULL, OVERLAY_SECTORS,
			     1 << (shape >> 6) },
		.read_only = !msxata_writes_to_base(&attach) && !snapshot,
	};
	bool change = !msxata_check_change(&rig->cable, &attach);

	if (attach.fd == -1)
		memset(&media, 0, sizeof(media));
	else if (msxata_check_media(&attach, &media))
		return;
	if (present) {
		msxata_quiesce(&rig->cable, position);
		drain(rig);
	}
	fakes[0] = (struct fake_medium){ media.base,
					 msxata_writes_to_base(&attach) };
	fakes[1] = (struct fake_medium){ media.overlay, true };
	if (change)
		msxata_change_media(&rig->cable, position, &media);
	else if (present)
		msxata_detach(&rig->cable, position);
	else if (!msxata_check_attach(&rig->cable, &attach))
		msxata_attach(&rig->cable, &attach, &media);
}

static void act(struct rig *rig)
{
	uint8_t action = take(rig);
	uint8_t value = take(rig);
	uint8_t extra = action >> 4;

	switch (action & 15) {
	case 0:
		change_drive(rig, value, take(rig));
		break;
	case 1:
		msxata_add_bad_sectors(
			&rig->cable, &(struct msxide_bad_sectors){
					     0, extra & 1, value, take(rig) });
		break;
	case 2:
		rig->ios_until_failure = value;
		break;
	case 3:
		msxata_go_idle(&rig->cable);
		drain(rig);
		break;
	case 10:
		msxata_set_conditions(&rig->cable,
				      &(struct msxide_conditions){
					      .timing = extra & 7,
					      .flags = extra >> 3,
					      .cut_after = extra >> 3 ? value :
									0 });
		break;
	case 11:
		run(rig, &(struct msxide_batch){ .flags = value & 15 });
		break;
	case 4:
		run(rig, &(struct msxide_batch){
				 value & 1 ? take(rig) : 0,
				 1,
				 0,
				 { { value >> 5, extra, take(rig) } } });
		break;
	case 5:
		send_packet(rig);
		break;
	case 6:
	case 7:
		move(rig, (uint32_t)value << extra);
		break;
	case 8:
	case 9:
		write_register(rig, MSXIDE_REG_COMMAND, value);
		break;
	default:
		write_register(rig, extra, value);
	}
	run(rig, &(struct msxide_batch){});
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	/* Under ASan, allocating these would take most of the time. */
	static uint8_t shared[MSXATA_SHARED_BYTES]
		__attribute__((aligned(4096)));
	static uint8_t scratch[MSXATA_SCRATCH_BYTES]
		__attribute__((aligned(4096)));
	struct rig rig = { .input = data, .left = size };
	uint64_t written;
	bool off;

	memset(shared, 0, MSXATA_SHARED_BYTES);
	memset(scratch, 0, MSXATA_SCRATCH_BYTES);
	msxata_cable_init(&rig.cable, shared, scratch);
	change_drive(&rig, take(&rig) & ~1, 4);
	run(&rig, &(struct msxide_batch){});
	while (rig.left && !rig.cable.power.off)
		act(&rig);
	/* Without power, not even detaching stores what a drive has taken. */
	off = rig.cable.power.off;
	written = rig.cable.counters.sectors_written;
	for (uint32_t i = 0; i < MSXIDE_POSITIONS; i++) {
		msxata_quiesce(&rig.cable, i);
		drain(&rig);
	}
	check(!off || written == rig.cable.counters.sectors_written);
	return 0;
}
