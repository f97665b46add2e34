// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Taking turns on a cable, and running io_uring commands during theirs. */
#include <linux/sched.h>

#include "driver.h"
#include "trace.h"

/* Returns whether @turn starts at once. */
static bool join_queue(struct msxide_cable *cable, struct msxide_turn *turn)
{
	lockdep_assert_held(&cable->lock);
	if (cable->owner) {
		list_add_tail(&turn->node, &cable->waiting);
		return false;
	}
	cable->owner = turn;
	return true;
}

void msxide_end_turn(struct msxide_cable *cable)
{
	struct msxide_turn *next;
	unsigned long flags;

	spin_lock_irqsave(&cable->lock, flags);
	if (!cable->owner->sleeps)
		list_add(&cable->owner->node, &cable->unused);
	next = list_first_entry_or_null(&cable->waiting, typeof(*next), node);
	cable->owner = next;
	if (next) {
		list_del(&next->node);
		if (next->sleeps)
			complete(&next->granted);
		else
			queue_work(system_dfl_wq, &cable->work);
	}
	spin_unlock_irqrestore(&cable->lock, flags);
}

/* @state is how to sleep. With TASK_KILLABLE this can return -EINTR. */
int msxide_wait_for_turn(struct msxide_cable *cable, struct msxide_turn *turn,
			 int state)
{
	bool owned;

	turn->sleeps = true;
	init_completion(&turn->granted);
	spin_lock_irq(&cable->lock);
	owned = join_queue(cable, turn);
	spin_unlock_irq(&cable->lock);
	if (owned)
		return 0;

	wait_for_completion_state(&turn->granted, state);
	spin_lock_irq(&cable->lock);
	owned = cable->owner == turn;
	if (!owned)
		list_del(&turn->node);
	spin_unlock_irq(&cable->lock);
	return owned ? 0 : -EINTR;
}

static struct msxide_command *owning_command(struct msxide_cable *cable)
{
	return container_of(cable->owner, struct msxide_command, turn);
}

/*
 * The command's reference to the file is what keeps the cable alive, so the
 * turn ends first and the command completes last.
 */
static int finish_command(struct msxide_cable *cable)
{
	int result = owning_command(cable)->request.result;

	trace_msxide_complete(cable, result);
	msxide_end_turn(cable);
	return result;
}

/* Returns the I/O that the owning command needs next, or completes it. */
static struct msxata_io *continue_command(struct msxide_cable *cable)
{
	struct msxide_command *command = owning_command(cable);
	struct msxata_io *io = msxata_request_run(&cable->ata,
						  &command->request);
	struct io_uring_cmd *cmd = command->cmd;

	if (!io)
		msxide_complete_later(cmd, finish_command(cable));
	return io;
}

static void bio_ended(struct bio *bio)
{
	struct msxide_cable *cable = container_of(bio, typeof(*cable), bio);
	blk_status_t status = bio->bi_status;
	bool would_sleep = (bio->bi_opf & REQ_NOWAIT) &&
			   (status == BLK_STS_AGAIN ||
			    status == BLK_STS_NOTSUPP);

	msxide_end_bio(cable);
	if (!would_sleep)
		msxide_end_io(cable, blk_status_to_errno(status));
	if (continue_command(cable))
		queue_work(system_dfl_wq, &cable->work);
}

/* Once this returns true, the turn belongs to the bio. */
static bool submit(struct msxide_cable *cable, struct msxata_io *io,
		   bool nowait)
{
	int ret = msxide_prepare_bio(cable, io);

	if (ret) {
		msxide_end_io(cable, ret);
		return false;
	}
	if (nowait)
		cable->bio.bi_opf |= REQ_NOWAIT;
	cable->bio.bi_end_io = bio_ended;
	submit_bio(&cable->bio);
	return true;
}

static void command_work(struct work_struct *work)
{
	struct msxide_cable *cable = container_of(work, typeof(*cable), work);
	struct msxata_io *io;

	while ((io = continue_command(cable)) && !submit(cable, io, false))
		cond_resched();
}

/* Never sleeps: what would goes to the work item. */
int msxide_queue_command(struct msxide_cable *cable, struct io_uring_cmd *cmd,
			 const struct msxata_request *request,
			 unsigned int issue_flags)
{
	struct msxide_command *command;
	struct msxata_io *io;
	bool owned = false;

	spin_lock_irq(&cable->lock);
	command = list_first_entry_or_null(&cable->unused, typeof(*command),
					   turn.node);
	if (command) {
		list_del(&command->turn.node);
		command->cmd = cmd;
		command->request = *request;
		owned = join_queue(cable, &command->turn);
	}
	spin_unlock_irq(&cable->lock);
	if (!owned)
		return command ? -EIOCBQUEUED : -EBUSY;

	io = msxata_request_run(&cable->ata, &command->request);
	if (!io)
		return msxide_complete_now(cmd, finish_command(cable),
					   issue_flags);
	if (!msxide_io_can_nowait(io) || !submit(cable, io, true))
		queue_work(system_dfl_wq, &cable->work);
	return -EIOCBQUEUED;
}

/* It waits for commands, so it must not share a workqueue with them. */
static void idle_work(struct work_struct *work)
{
	struct msxide_cable *cable = container_of(to_delayed_work(work),
						  typeof(*cable), idle);
	struct msxide_turn turn;

	msxide_wait_for_turn(cable, &turn, TASK_IDLE);
	msxata_go_idle(&cable->ata);
	msxide_do_pending_io(cable);
	msxide_end_turn(cable);
}

void msxide_queue_init(struct msxide_cable *cable)
{
	spin_lock_init(&cable->lock);
	INIT_LIST_HEAD(&cable->waiting);
	INIT_LIST_HEAD(&cable->unused);
	for (size_t i = 0; i < ARRAY_SIZE(cable->commands); i++)
		list_add(&cable->commands[i].turn.node, &cable->unused);
	INIT_WORK(&cable->work, command_work);
	INIT_DELAYED_WORK(&cable->idle, idle_work);
}
