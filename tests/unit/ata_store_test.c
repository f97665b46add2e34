// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The store against a plain array, on media in memory that fail at random. */
#include "ata/cable.h"
#include "kselftest_harness.h"

/* Just past one block of a snapshot's map. */
#define SECTORS 32896
#define BYTES(sectors) ((size_t)(sectors)*MSXATA_SECTOR_BYTES)
#define NO_FAULT (~0ULL)

FIXTURE(store)
{
	struct msxata_cable cable;
	struct msxata_store *store;
	u8 *memory, *base, *overlay, *expected;
	u64 failing_sector;
	/* A write stops short of this sector, and still reports success. */
	u64 short_sector;
	unsigned short seed[3];
};

FIXTURE_VARIANT(store)
{
	u32 base_block, overlay_block;
};

/* clang-format off */
FIXTURE_VARIANT_ADD(store, plain) { 1, 0 };
FIXTURE_VARIANT_ADD(store, large_blocks) { 8, 0 };
FIXTURE_VARIANT_ADD(store, snapshot) { 4, 1 };
FIXTURE_VARIANT_ADD(store, snapshot_on_large_blocks) { 1, 8 };
/* clang-format on */

FIXTURE_SETUP(store)
{
	size_t overlay_bytes = MSXIDE_OVERLAY_BYTES(BYTES(SECTORS));
	const struct msxide_attach attach = {};
	struct msxata_media media = {};

	self->memory = calloc(1, MSXATA_SHARED_BYTES + MSXATA_SCRATCH_BYTES);
	self->base = calloc(1, BYTES(SECTORS));
	self->expected = calloc(1, BYTES(SECTORS));
	self->overlay = calloc(1, overlay_bytes);
	for (size_t i = 0; i < SECTORS; i++)
		self->base[BYTES(i)] = self->expected[BYTES(i)] = i | 1;
	media.base = (struct msxata_medium){ self->base, SECTORS,
					     variant->base_block };
	if (variant->overlay_block)
		media.overlay =
			(struct msxata_medium){ self->overlay,
						overlay_bytes / BYTES(1),
						variant->overlay_block };
	ASSERT_EQ(0, msxata_check_media(&attach, &media));
	msxata_cable_init(&self->cable, self->memory,
			  self->memory + MSXATA_SHARED_BYTES);
	self->store = &self->cable.drives[0].store;
	msxata_store_load(self->store, &media);
	self->failing_sector = NO_FAULT;
	self->short_sector = NO_FAULT;
}

FIXTURE_TEARDOWN(store)
{
	free(self->memory);
	free(self->base);
	free(self->overlay);
	free(self->expected);
}

static void serve(FIXTURE_DATA(store) * self)
{
	struct msxata_io *io;

	while ((io = msxata_store_next_io(self->store))) {
		u8 *medium = (u8 *)io->handle + BYTES(io->sector);
		bool fails = self->failing_sector - io->sector < io->count;
		u32 taken = msxata_at_most(self->short_sector - io->sector,
					   io->count);

		if (io->op == MSXATA_IO_READ && fails)
			memset(io->buffer, 0xee, BYTES(io->count));
		else if (io->op == MSXATA_IO_READ)
			memcpy(io->buffer, medium, BYTES(io->count));
		else if (!fails)
			memcpy(medium, io->buffer, BYTES(taken));
		msxata_store_io_done(self->store, fails ? -EIO : 0);
	}
}

static void write_noise(FIXTURE_DATA(store) * self, u64 lba, u32 count)
{
	u8 *data = msxata_store_stage(self->store, lba);

	for (u32 i = 0; i < count; i++)
		memset(data + BYTES(i), (int)nrand48(self->seed), BYTES(1));
	msxata_store_write(self->store, lba, count, false);
	serve(self);
	memcpy(self->expected + BYTES(lba), data,
	       BYTES(self->store->transfer.done));
}

TEST_F(store, moves_exactly_the_sectors_before_a_fault)
{
	const struct msxata_transfer *transfer = &self->store->transfer;
	u64 lba = 0;

	for (int i = 0; i < 20000; i++) {
		u32 count = 1 + nrand48(self->seed) %
					(1 << nrand48(self->seed) % 9);
		bool write = nrand48(self->seed) % 4 == 0;

		/* Often on from the last, to bring in read-ahead. */
		if (nrand48(self->seed) % 4 == 0 || lba + count > SECTORS)
			lba = SECTORS - count - nrand48(self->seed) % 3000;
		self->failing_sector = nrand48(self->seed) % 8 ?
					       NO_FAULT :
					       lba + nrand48(self->seed) % 40;
		if (write) {
			write_noise(self, lba, count);
		} else {
			msxata_store_read(self->store, lba, count);
			serve(self);
			ASSERT_EQ(0, memcmp(transfer->data,
					    self->expected + BYTES(lba),
					    BYTES(transfer->done)));
		}
		ASSERT_EQ(transfer->done < count, transfer->error != 0);
		/* The fault is in the block where it stopped, or in the map. */
		if (transfer->error && self->failing_sector < SECTORS)
			ASSERT_EQ(self->failing_sector / 8,
				  (lba + transfer->done) / 8);
		lba += count;
	}
	if (!variant->overlay_block)
		EXPECT_EQ(0,
			  memcmp(self->base, self->expected, BYTES(SECTORS)));
	for (size_t i = 0; variant->overlay_block && i < SECTORS; i++)
		ASSERT_EQ((u8)(i | 1), self->base[BYTES(i)]);
}

TEST_F(store, a_short_write_is_found_wherever_it_stops)
{
	const struct msxide_attach attach = { .flags = MSXIDE_ATTACH_VERIFY };
	const struct msxata_transfer *transfer = &self->store->transfer;
	u32 block = variant->overlay_block ? variant->overlay_block :
					     variant->base_block;

	ASSERT_EQ(0, msxata_check_media(&attach, &self->store->media));
	for (u32 stop = 0; stop <= MSXATA_CHUNK_SECTORS; stop++) {
		u64 lba = 3 + stop % 2 * 1021;
		u64 first_lost = (lba + stop) / block * block;

		memset(msxata_store_stage(self->store, lba), 0,
		       BYTES(MSXATA_CHUNK_SECTORS));
		memset((variant->overlay_block ? self->overlay : self->base) +
			       BYTES(lba),
		       0xee, BYTES(MSXATA_CHUNK_SECTORS));
		self->short_sector = stop < MSXATA_CHUNK_SECTORS ? lba + stop :
								   NO_FAULT;
		msxata_store_write(self->store, lba, MSXATA_CHUNK_SECTORS,
				   false);
		serve(self);
		ASSERT_EQ(stop < MSXATA_CHUNK_SECTORS ? -EIO : 0,
			  transfer->error);
		ASSERT_LE(transfer->done, stop);
		ASSERT_LE(first_lost, lba + transfer->done);
	}
}

TEST_F(store, only_what_can_be_cut_short_is_read_back)
{
	const struct msxide_counters *counters = &self->cable.counters;
	bool small_blocks = variant->overlay_block ?
				    variant->overlay_block == 1 :
				    variant->base_block == 1;
	u64 reads;

	write_noise(self, 0, 8);
	reads = counters->medium_reads;
	write_noise(self, 0, 8);
	EXPECT_EQ(reads, counters->medium_reads);
	self->store->media.verify = MSXATA_VERIFY_MULTIPLE;
	write_noise(self, 0, 8);
	EXPECT_EQ(reads + 1, counters->medium_reads);
	/* A large block is fetched, and then is several sectors to write. */
	write_noise(self, 0, 1);
	EXPECT_EQ(reads + (small_blocks ? 1 : 3), counters->medium_reads);
}

TEST_F(store, a_read_only_medium_gets_no_write)
{
	self->store->media.read_only = true;
	write_noise(self, 0, 8);
	EXPECT_EQ(-EROFS, self->store->transfer.error);
	EXPECT_EQ(0, self->cable.counters.medium_writes);
}

TEST_F(store, whole_chunks_are_read_ahead)
{
	const u32 chunk = MSXATA_CHUNK_SECTORS;
	u8 *spare = msxata_store_spare(self->store);
	unsigned int fetches = 0;

	*spare = 0x5a;
	/* From the end of a block, which leaves the window least room. */
	for (u64 lba = 7; lba < 7 + 9 * chunk; lba += chunk) {
		u64 before = self->cable.counters.medium_reads;

		msxata_store_read(self->store, lba, chunk);
		serve(self);
		fetches += self->cable.counters.medium_reads > before;
		ASSERT_EQ(chunk, self->store->transfer.done);
		ASSERT_EQ(0, memcmp(self->store->transfer.data,
				    self->expected + BYTES(lba), BYTES(chunk)));
	}
	EXPECT_EQ(3, fetches);
	EXPECT_EQ(0x5a, *spare);
}

TEST_F(store, read_ahead_meets_a_fault_only_once)
{
	self->failing_sector = 600;
	for (u64 lba = 0; lba < 600; lba++) {
		msxata_store_read(self->store, lba, 1);
		serve(self);
		ASSERT_EQ(1, self->store->transfer.done);
	}
	EXPECT_EQ(1, self->cable.counters.medium_errors);
}

TEST_F(store, a_failed_fua_write_puts_earlier_ones_in_doubt)
{
	write_noise(self, 0, 8);
	self->failing_sector = 8;
	msxata_store_write(self->store, 8, 8, true);
	serve(self);
	msxata_store_flush(self->store);
	serve(self);
	/* A snapshot promises nothing to flush. */
	EXPECT_EQ(variant->overlay_block ? 0 : -EIO,
		  self->store->transfer.error);
}

TEST_F(store, a_snapshot_with_no_room_for_its_map_still_reads)
{
	msxata_store_read(self->store, 0, 1);
	serve(self);
	self->failing_sector = msxata_map_sector_for(&self->store->media, 0);
	write_noise(self, 0, 8);
	EXPECT_EQ(variant->overlay_block ? -EIO : 0,
		  self->store->transfer.error);
	msxata_store_read(self->store, SECTORS - 1, 1);
	serve(self);
	EXPECT_EQ(0, self->store->transfer.error);
}

TEST(media_past_the_limits_are_refused)
{
	const struct msxide_attach cdrom = { .kind = MSXIDE_KIND_CDROM };
	int handle;
	struct {
		struct msxata_media media;
		int error;
	} cases[] = {
		{ { .base = { &handle, 64, 16 } }, -EOPNOTSUPP },
		{ { .base = { &handle, 3, 1 } }, -ENOMEDIUM },
		{ { .base = { &handle, 7, 8 } }, -ENOMEDIUM },
		{ { .base = { &handle, 1ULL << 48, 1 } }, -EFBIG },
		{ { .base = { &handle, 64, 1 },
		    .overlay = { &handle, 99, 16 } },
		  -EOPNOTSUPP },
		{ { .base = { &handle, 64, 1 }, .overlay = { &handle, 71, 1 } },
		  -ENOSPC },
		{ { .base = { &handle, 64, 1 }, .overlay = { &handle, 72, 1 } },
		  0 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_EQ(cases[i].error,
			  msxata_check_media(&cdrom, &cases[i].media));
}

TEST_HARNESS_MAIN
