/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The drive model as an engine sees it: a cable with two positions.
 *
 * The model has no locks, and never sleeps or allocates. One caller at a time
 * uses a cable, and does all the I/O that a call starts before the next call.
 */
#ifndef MSXATA_CABLE_H
#define MSXATA_CABLE_H

#include "ata/drive.h"

/* The view, then a window for each drive. Userspace may write to all of it. */
#define MSXATA_SHARED_BYTES \
	(MSXATA_BLOCK_BYTES + MSXIDE_POSITIONS * MSXATA_WINDOW_BYTES)
#define MSXATA_SCRATCH_BYTES \
	(MSXIDE_POSITIONS * MSXATA_STORE_SCRATCH_BYTES + MSXATA_CHUNK_BYTES)

#define MSXATA_FEATURES                                         \
	(MSXIDE_FEATURE_BATCH | MSXIDE_FEATURE_ATAPI |          \
	 MSXIDE_FEATURE_SNAPSHOT | MSXIDE_FEATURE_BAD_SECTORS | \
	 MSXIDE_FEATURE_INTRQ | MSXIDE_FEATURE_TIMING |         \
	 MSXIDE_FEATURE_POWER_CUT)

#define MSXATA_IDLE_MS 1000

struct msxata_cable {
	struct msxata_drive drives[MSXIDE_POSITIONS];
	struct msxide_counters counters;
	struct msxata_power power;
	/* Optional: sees each command, before the drive acts on it. */
	void (*observer)(const struct msxata_cable *cable, u8 opcode);
	u8 *shared;
	u8 selected;
	u8 control;
};

/* A batch or a single access, and how far it has come. */
struct msxata_request {
	struct msxide_batch batch;
	u32 next;
	int result;
	bool publish;
	bool started;
};

static inline bool msxata_shows_high(const struct msxata_cable *cable,
				     const struct msxata_drive *drive)
{
	return (cable->control & MSXATA_CONTROL_HOB) && msxata_has_lba48(drive);
}

/* A busy drive takes no new selection, so it holds up the whole cable. */
static inline u32 msxata_cable_pause(const struct msxata_cable *cable)
{
	u32 master = cable->drives[MSXIDE_MASTER].pace.pause;
	u32 slave = cable->drives[MSXIDE_SLAVE].pace.pause;

	return master > slave ? master : slave;
}

static inline void msxata_cable_resume(struct msxata_cable *cable)
{
	for (size_t i = 0; i < MSXIDE_POSITIONS; i++)
		cable->drives[i].pace.pause = 0;
}

/* cable.c: the registers. Both areas are aligned to MSXATA_BLOCK_BYTES. */
void msxata_cable_init(struct msxata_cable *cable, u8 *shared, u8 *scratch);
u16 msxata_cable_access(struct msxata_cable *cable,
			const struct msxide_access *access);
/* What the registers read once any pause is over, as in struct msxide_frame. */
void msxata_cable_show(const struct msxata_cable *cable, u8 *values);
u8 msxata_cable_status(const struct msxata_cable *cable, unsigned int position);
u8 msxata_cable_busy_status(const struct msxata_cable *cable);
unsigned int msxata_cable_width(const struct msxata_cable *cable);

/* The I/O that the cable waits for, or NULL. */
struct msxata_io *msxata_cable_next_io(struct msxata_cable *cable);
void msxata_cable_io_done(struct msxata_cable *cable, struct msxata_io *io,
			  int error);

/* request.c: the protocol */
bool msxata_batch_is_valid(const struct msxide_batch *batch);
/* Runs @request until it needs I/O; NULL once request->result is final. */
struct msxata_io *msxata_request_run(struct msxata_cable *cable,
				     struct msxata_request *request);

/* attach.c: drives and media. Each int is 0 or a negative errno. */
int msxata_check_attach(const struct msxata_cable *cable,
			const struct msxide_attach *attach);
int msxata_check_change(const struct msxata_cable *cable,
			const struct msxide_attach *attach);
int msxata_check_position(const struct msxata_cable *cable, u32 position);
bool msxata_writes_to_base(const struct msxide_attach *attach);
/* Also trims @media to whole blocks. */
int msxata_check_media(const struct msxide_attach *attach,
		       struct msxata_media *media);
void msxata_attach(struct msxata_cable *cable,
		   const struct msxide_attach *attach,
		   const struct msxata_media *media);
int msxata_add_bad_sectors(struct msxata_cable *cable,
			   const struct msxide_bad_sectors *bad);
int msxata_set_conditions(struct msxata_cable *cable,
			  const struct msxide_conditions *conditions);

/* Starts the I/O after which a medium can be changed or detached. */
void msxata_quiesce(struct msxata_cable *cable, u32 position);
/* These two always act, and return -EIO if the old medium may have lost data. */
int msxata_change_media(struct msxata_cable *cable, u32 position,
			const struct msxata_media *media);
int msxata_detach(struct msxata_cable *cable, u32 position);

/*
 * An engine starts msxata_go_idle() MSXATA_IDLE_MS after the last @io for which
 * this is true. That flushes, since MSX drivers never ask for it, and drops
 * what was read ahead, since the host may change the medium meanwhile.
 */
bool msxata_restarts_idle_time(const struct msxata_cable *cable,
			       const struct msxata_io *io);
void msxata_go_idle(struct msxata_cable *cable);

#endif
