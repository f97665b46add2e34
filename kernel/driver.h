/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The state of one open /dev/msxide.
 *
 * The drive model has no lock. Instead callers take turns, in the order in
 * which they came, and only the owner of the turn touches the model, the media
 * and the bio. An io_uring command keeps its turn while its I/O is in flight,
 * so the turn moves with it from the submitter to the bio's completion and to
 * the work item. No step waits for a task: a caller that stops or dies delays
 * its own CQE and nothing else.
 */
#ifndef MSXIDE_DRIVER_H
#define MSXIDE_DRIVER_H

#include <linux/bio.h>
#include <linux/completion.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "ata/cable.h"
#include "compat.h"

#define MSXIDE_QUEUE_DEPTH 32
#define MSXIDE_MAP_BYTES PAGE_ALIGN(MSXATA_SHARED_BYTES)
#define MSXIDE_PAGES \
	DIV_ROUND_UP(MSXIDE_MAP_BYTES + MSXATA_SCRATCH_BYTES, PAGE_SIZE)
#define MSXIDE_BIO_VECS (DIV_ROUND_UP(MSXATA_WINDOW_BYTES, PAGE_SIZE) + 1)

/* A claimed block device: the handle of a struct msxata_medium. */
struct msxide_medium {
	struct msxide_claim claim;
	u64 diskseq;
	bool writable;
};

struct msxide_turn {
	struct list_head node;
	/* A task that sleeps until its turn, or else part of a command. */
	bool sleeps;
	struct completion granted;
};

struct msxide_command {
	struct msxide_turn turn;
	struct io_uring_cmd *cmd;
	struct msxata_request request;
};

struct msxide_cable {
	/* Protects @owner, @waiting and @unused. */
	spinlock_t lock;
	struct msxide_turn *owner;
	struct list_head waiting;
	struct list_head unused;
	struct msxide_command commands[MSXIDE_QUEUE_DEPTH];

	struct msxata_cable ata;
	struct page *pages[MSXIDE_PAGES]; /* from ata.shared on */
	struct msxata_io *io;
	struct bio bio;
	struct bio_vec vecs[MSXIDE_BIO_VECS];

	/* Goes on with the owning command where it may sleep. */
	struct work_struct work;
	struct delayed_work idle;
};

/* block.c; the caller owns the turn */
int msxide_prepare_bio(struct msxide_cable *cable, struct msxata_io *io);
bool msxide_io_can_nowait(const struct msxata_io *io);
void msxide_end_bio(struct msxide_cable *cable);
void msxide_end_io(struct msxide_cable *cable, int error);
void msxide_do_pending_io(struct msxide_cable *cable);

/* claim.c */
int msxide_claim_media(const struct msxide_attach *attach,
		       struct msxata_media *media);
void msxide_release_media(const struct msxata_media *media);

/* ioctl.c */
long msxide_ioctl(struct file *file, unsigned int cmd, unsigned long arg);
int msxide_detach(struct msxide_cable *cable, u32 position);

/* queue.c */
void msxide_queue_init(struct msxide_cable *cable);
int msxide_wait_for_turn(struct msxide_cable *cable, struct msxide_turn *turn,
			 int state);
void msxide_end_turn(struct msxide_cable *cable);
int msxide_queue_command(struct msxide_cable *cable, struct io_uring_cmd *cmd,
			 const struct msxata_request *request,
			 unsigned int issue_flags);

/* uring.c */
int msxide_uring_cmd(struct io_uring_cmd *cmd, unsigned int issue_flags);
int msxide_complete_now(struct io_uring_cmd *cmd, int result,
			unsigned int issue_flags);
void msxide_complete_later(struct io_uring_cmd *cmd, int result);

#endif
