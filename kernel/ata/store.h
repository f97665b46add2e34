/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * A drive's storage. It turns a transfer of 512-byte sectors into I/O that the
 * medium accepts, and hides large blocks, snapshots and read-ahead. When I/O
 * fails, or a write does not read back, it finds the first sector at fault.
 */
#ifndef MSXATA_STORE_H
#define MSXATA_STORE_H

#include "ata/overlay.h"

#define MSXATA_CHUNK_SECTORS 256U
#define MSXATA_CHUNK_BYTES (MSXATA_CHUNK_SECTORS * MSXATA_SECTOR_BYTES)
/* The most chunks in one read, with the read-ahead. */
#define MSXATA_FETCH_CHUNKS 4
/* A chunk starts at its offset within a block, to keep the medium's alignment. */
#define MSXATA_WINDOW_BYTES \
	(MSXATA_FETCH_CHUNKS * MSXATA_CHUNK_BYTES + MSXATA_BLOCK_BYTES)
#define MSXATA_STORE_SCRATCH_BYTES (2 * MSXATA_BLOCK_BYTES)
#define MSXATA_BAD_RANGES 64

struct msxata_range {
	u64 first;
	u64 last;
};

enum msxata_step {
	MSXATA_STEP_DIRECT, /* whole blocks, in the window */
	MSXATA_STEP_FETCH_BLOCK, /* the block around a few sectors */
	MSXATA_STEP_PUT_BLOCK,
	MSXATA_STEP_RESERVE_MAP,
	MSXATA_STEP_SAVE_MAP,
	MSXATA_STEP_LOAD_MAP,
	MSXATA_STEP_FLUSH,
};

struct msxata_transfer {
	enum msxata_io_op op;
	u64 lba;
	u8 *data;
	u32 count; /* sectors that the drive needs */
	u32 limit; /* and with the read-ahead */
	u32 done;
	u32 run; /* sectors that the present step moves */
	enum msxata_step step;
	int error; /* why sector @done failed */
	bool fua;
	bool one_by_one; /* looking for the sector at fault */
	bool active;
};

#define MSXATA_NO_CUT (~0ULL)

/* The drives of a cable share it. */
struct msxata_power {
	u64 cut_after; /* a value of counters->sectors_written */
	bool off;
};

struct msxata_store {
	struct msxata_media media;
	struct msxide_counters *counters;
	struct msxata_power *power;
	/* Userspace can write here: it holds data and never state. */
	u8 *window;
	u8 *block;
	struct msxata_map map;

	struct msxata_transfer transfer;
	struct msxata_io io;
	bool io_ready;

	/* While @active, @io reads @write back. */
	struct {
		struct msxata_io write;
		u8 *buffer; /* the drives share it, as a cable has one I/O */
		bool active;
	} read_back;

	struct {
		u64 lba; /* where a sequential reader goes on */
		u8 *data;
		u32 count;
		u32 fetched; /* the size of the last fetch */
	} ahead;

	/* The last fetch that failed. A dying card is slow to fail again. */
	struct msxata_range troubled;

	struct msxata_range bad[MSXATA_BAD_RANGES];
	unsigned int bad_count;

	bool unflushed;
	/* A FUA write failed, and may have taken the error of earlier ones. */
	bool in_doubt;
};

void msxata_store_load(struct msxata_store *store,
		       const struct msxata_media *media);
int msxata_store_add_bad(struct msxata_store *store, u64 first, u64 last);
void msxata_store_forget_ahead(struct msxata_store *store);
/* Takes the window for other data: a reply, or sectors to write at @lba. */
u8 *msxata_store_stage(struct msxata_store *store, u64 lba);

/* The last sector of the window, which no transfer reaches. */
static inline u8 *msxata_store_spare(const struct msxata_store *store)
{
	return store->window + MSXATA_WINDOW_BYTES - MSXATA_SECTOR_BYTES;
}

/* The sectors that can be written before the power fails. */
static inline u64 msxata_store_writes_left(const struct msxata_store *store)
{
	u64 written = store->counters->sectors_written;

	if (store->power->off || written > store->power->cut_after)
		return 0;
	return store->power->cut_after - written;
}

/* Each starts store->transfer. @count is at most MSXATA_CHUNK_SECTORS. */
void msxata_store_read(struct msxata_store *store, u64 lba, u32 count);
void msxata_store_write(struct msxata_store *store, u64 lba, u32 count,
			bool fua);
void msxata_store_flush(struct msxata_store *store);

/* The I/O that the transfer waits for, or NULL once it has ended. */
struct msxata_io *msxata_store_next_io(struct msxata_store *store);
void msxata_store_io_done(struct msxata_store *store, int error);

#endif
