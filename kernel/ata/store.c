// SPDX-License-Identifier: GPL-2.0-only OR MIT
#include "ata/store.h"

/* A sequential reader's fetches grow by this factor. */
#define AHEAD_GROWTH 8

static size_t bytes_in(u32 sectors)
{
	return (size_t)sectors << MSXATA_SECTOR_SHIFT;
}

void msxata_store_forget_ahead(struct msxata_store *store)
{
	memset(&store->ahead, 0, sizeof(store->ahead));
}

void msxata_store_load(struct msxata_store *store,
		       const struct msxata_media *media)
{
	store->media = *media;
	store->map.sector = MSXATA_MAP_NONE;
	store->map.changed = false;
	store->bad_count = 0;
	store->troubled = (struct msxata_range){};
	store->unflushed = false;
	store->in_doubt = false;
	msxata_store_forget_ahead(store);
}

int msxata_store_add_bad(struct msxata_store *store, u64 first, u64 last)
{
	if (store->bad_count == MSXATA_BAD_RANGES)
		return -ENOSPC;
	store->bad[store->bad_count++] = (struct msxata_range){ first, last };
	msxata_store_forget_ahead(store);
	return 0;
}

u8 *msxata_store_stage(struct msxata_store *store, u64 lba)
{
	msxata_store_forget_ahead(store);
	return store->window + bytes_in(lba & (MSXATA_BLOCK_SECTORS - 1));
}

static void start(struct msxata_store *store, enum msxata_io_op op, u64 lba,
		  u32 count)
{
	store->transfer = (struct msxata_transfer){
		.op = op,
		.lba = lba,
		.count = count,
		.limit = count,
		.active = true,
	};
}

/* Up to a chunk, or a few reads of @count sectors if that is more. */
static u32 next_fetch(const struct msxata_store *store, u32 count)
{
	u32 most = MSXATA_FETCH_CHUNKS * count;

	if (most < MSXATA_CHUNK_SECTORS)
		most = MSXATA_CHUNK_SECTORS;
	return msxata_at_most((u64)store->ahead.fetched * AHEAD_GROWTH, most);
}

/* Only what lies ahead is kept, so reading a sector again asks the medium. */
void msxata_store_read(struct msxata_store *store, u64 lba, u32 count)
{
	struct msxata_transfer *transfer = &store->transfer;
	bool sequential = store->ahead.fetched && lba == store->ahead.lba;
	u32 grown = next_fetch(store, count);

	start(store, MSXATA_IO_READ, lba, count);
	if (sequential && count <= store->ahead.count) {
		transfer->data = store->ahead.data;
		transfer->done = store->ahead.count;
		return;
	}
	transfer->data = msxata_store_stage(store, lba);
	if (sequential && grown > count &&
	    (lba > store->troubled.last ||
	     lba + grown <= store->troubled.first))
		transfer->limit = msxata_at_most(
			store->media.base.sectors - lba, grown - grown % count);
	store->ahead.fetched = transfer->limit;
}

void msxata_store_write(struct msxata_store *store, u64 lba, u32 count,
			bool fua)
{
	start(store, MSXATA_IO_WRITE, lba,
	      msxata_at_most(msxata_store_writes_left(store), count));
	store->transfer.data = msxata_store_stage(store, lba);
	store->transfer.fua = fua && !store->media.overlay.handle;
	if (store->media.read_only)
		store->transfer.error = -EROFS;
}

static void request(struct msxata_store *store, enum msxata_step step,
		    const struct msxata_io *io)
{
	store->transfer.step = step;
	store->io = *io;
	store->io_ready = true;
}

void msxata_store_flush(struct msxata_store *store)
{
	const struct msxata_io io = {
		.op = MSXATA_IO_FLUSH,
		.handle = store->media.base.handle,
	};

	start(store, MSXATA_IO_FLUSH, 0, 0);
	if (store->unflushed)
		request(store, MSXATA_STEP_FLUSH, &io);
	if (store->in_doubt)
		store->transfer.error = -EIO;
	store->in_doubt = false;
}

/* How many of @count sectors from @lba come before a bad one. */
static u32 good_run(const struct msxata_store *store, u64 lba, u32 count)
{
	for (unsigned int i = 0; i < store->bad_count; i++) {
		const struct msxata_range *bad = &store->bad[i];

		if (lba > bad->last)
			continue;
		if (lba >= bad->first)
			return 0;
		count = msxata_at_most(bad->first - lba, count);
	}
	return count;
}

static void request_map(struct msxata_store *store, enum msxata_step step,
			u64 sector)
{
	const struct msxata_io io = {
		.op = step == MSXATA_STEP_LOAD_MAP ? MSXATA_IO_READ :
						     MSXATA_IO_WRITE,
		.handle = store->media.overlay.handle,
		.sector = sector,
		.count = MSXATA_BLOCK_SECTORS,
		.buffer = store->map.bits,
	};

	request(store, step, &io);
}

/*
 * Returns whether the map is ready for @lba; if not, asks for the next step.
 * A block is written before it first changes, so that a full disk under the
 * overlay fails that write, and not every later read that must evict it.
 */
static bool prepare_map(struct msxata_store *store, u64 lba)
{
	u64 sector = msxata_map_sector_for(&store->media, lba);
	struct msxata_map *map = &store->map;

	if (map->sector != sector && map->changed) {
		request_map(store, MSXATA_STEP_SAVE_MAP, map->sector);
	} else if (map->sector != sector) {
		map->sector = MSXATA_MAP_NONE;
		request_map(store, MSXATA_STEP_LOAD_MAP, sector);
	} else if (store->transfer.op == MSXATA_IO_WRITE && !map->changed) {
		request_map(store, MSXATA_STEP_RESERVE_MAP, sector);
	}
	return !store->io_ready;
}

static void request_data(struct msxata_store *store,
			 const struct msxata_medium *medium, u64 lba, u32 run)
{
	struct msxata_transfer *transfer = &store->transfer;
	u32 block = medium->block_sectors;
	u32 into_block = lba & (block - 1);
	struct msxata_io io = { .handle = medium->handle };

	if (into_block || run < block) {
		transfer->run = msxata_at_most(run, block - into_block);
		io.op = MSXATA_IO_READ;
		io.sector = lba - into_block;
		io.count = block;
		io.buffer = store->block;
		request(store, MSXATA_STEP_FETCH_BLOCK, &io);
		return;
	}
	transfer->run = transfer->one_by_one ? block : run & ~(block - 1);
	io.op = transfer->op;
	io.sector = lba;
	io.count = transfer->run;
	io.buffer = transfer->data + bytes_in(transfer->done);
	io.fua = transfer->fua;
	request(store, MSXATA_STEP_DIRECT, &io);
}

static void request_next_step(struct msxata_store *store)
{
	struct msxata_transfer *transfer = &store->transfer;
	const struct msxata_medium *medium = &store->media.base;
	u64 lba = transfer->lba + transfer->done;
	u32 run = good_run(store, lba, transfer->limit - transfer->done);

	if (!run) {
		transfer->error = -EIO;
		return;
	}
	if (store->media.overlay.handle) {
		if (!prepare_map(store, lba))
			return;
		run = msxata_map_run(&store->map, lba, run);
		if (transfer->op == MSXATA_IO_WRITE ||
		    msxata_map_holds(&store->map, lba))
			medium = &store->media.overlay;
	}
	request_data(store, medium, lba, run);
}

static void end_transfer(struct msxata_store *store)
{
	struct msxata_transfer *transfer = &store->transfer;

	transfer->active = false;
	if (transfer->op == MSXATA_IO_WRITE) {
		store->counters->sectors_written += transfer->done;
		store->power->off = !msxata_store_writes_left(store);
	}
	if (transfer->op != MSXATA_IO_READ)
		return;

	if (transfer->done < transfer->count) {
		msxata_store_forget_ahead(store);
	} else {
		store->ahead.lba = transfer->lba + transfer->count;
		store->ahead.data = transfer->data + bytes_in(transfer->count);
		store->ahead.count = transfer->done - transfer->count;
		transfer->done = transfer->count;
		/* Nobody asked for a sector that failed further on. */
		transfer->error = 0;
	}
	store->counters->sectors_read += transfer->done;
}

struct msxata_io *msxata_store_next_io(struct msxata_store *store)
{
	struct msxata_transfer *transfer = &store->transfer;

	if (!transfer->active)
		return NULL;
	if (!store->io_ready && !transfer->error &&
	    transfer->done < transfer->limit)
		request_next_step(store);
	if (store->io_ready)
		return &store->io;
	end_transfer(store);
	return NULL;
}

static void finish_run(struct msxata_store *store)
{
	struct msxata_transfer *transfer = &store->transfer;

	if (transfer->op == MSXATA_IO_WRITE && store->media.overlay.handle)
		msxata_map_mark(&store->map, transfer->lba + transfer->done,
				transfer->run);
	transfer->done += transfer->run;
}

static void use_fetched_block(struct msxata_store *store)
{
	struct msxata_transfer *transfer = &store->transfer;
	u32 into_block = transfer->lba + transfer->done - store->io.sector;
	u8 *in_block = store->block + bytes_in(into_block);
	u8 *in_window = transfer->data + bytes_in(transfer->done);

	if (transfer->op == MSXATA_IO_READ) {
		memcpy(in_window, in_block, bytes_in(transfer->run));
		finish_run(store);
		return;
	}
	memcpy(in_block, in_window, bytes_in(transfer->run));
	store->io.op = MSXATA_IO_WRITE;
	store->io.fua = transfer->fua;
	request(store, MSXATA_STEP_PUT_BLOCK, &store->io);
}

static void step_failed(struct msxata_store *store, int error)
{
	struct msxata_transfer *transfer = &store->transfer;

	store->counters->medium_errors++;
	if (store->io.fua && store->unflushed)
		store->in_doubt = true;
	if (transfer->step == MSXATA_STEP_DIRECT && transfer->run > 1 &&
	    !transfer->one_by_one) {
		store->troubled.first = store->io.sector;
		store->troubled.last = store->io.sector + store->io.count - 1;
		transfer->one_by_one = true;
		transfer->limit = transfer->count;
	} else {
		transfer->error = error;
	}
}

static void account(struct msxata_store *store)
{
	const struct msxata_io *io = &store->io;

	if (io->op == MSXATA_IO_READ) {
		store->counters->medium_reads++;
	} else if (io->op == MSXATA_IO_FLUSH) {
		store->counters->medium_flushes++;
	} else {
		store->counters->medium_writes++;
		/* Even a write that failed may have left sectors in a cache. */
		if (!io->fua && !store->media.overlay.handle)
			store->unflushed = true;
	}
}

static bool must_read_back(const struct msxata_store *store)
{
	enum msxata_verify verify = store->media.verify;

	if (store->io.op != MSXATA_IO_WRITE)
		return false;
	return verify == MSXATA_VERIFY_ALL ||
	       (verify == MSXATA_VERIFY_MULTIPLE && store->io.count > 1);
}

static void start_read_back(struct msxata_store *store)
{
	struct msxata_io io = store->io;

	store->read_back.write = io;
	store->read_back.active = true;
	io.op = MSXATA_IO_READ;
	io.buffer = store->read_back.buffer;
	io.fua = false;
	request(store, store->transfer.step, &io);
}

/* Returns how the write has ended. */
static int end_read_back(struct msxata_store *store, int error)
{
	store->read_back.active = false;
	store->io = store->read_back.write;
	if (!error && memcmp(store->read_back.buffer, store->io.buffer,
			     bytes_in(store->io.count)))
		return -EIO;
	return error;
}

void msxata_store_io_done(struct msxata_store *store, int error)
{
	store->io_ready = false;
	account(store);
	if (store->read_back.active) {
		error = end_read_back(store, error);
	} else if (!error && must_read_back(store)) {
		start_read_back(store);
		return;
	}
	if (error) {
		step_failed(store, error);
		return;
	}
	switch (store->transfer.step) {
	case MSXATA_STEP_DIRECT:
	case MSXATA_STEP_PUT_BLOCK:
		finish_run(store);
		break;
	case MSXATA_STEP_FETCH_BLOCK:
		use_fetched_block(store);
		break;
	case MSXATA_STEP_RESERVE_MAP:
		store->map.changed = true;
		break;
	case MSXATA_STEP_SAVE_MAP:
		store->map.changed = false;
		break;
	case MSXATA_STEP_LOAD_MAP:
		store->map.sector = store->io.sector;
		break;
	case MSXATA_STEP_FLUSH:
		store->unflushed = false;
		break;
	}
}
