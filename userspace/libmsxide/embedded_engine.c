// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The embedded engine: the module's drive model, in this process. */
#include <stdlib.h>

#include "ata/cable.h"
#include "libmsxide/host_io.h"
#include "libmsxide/idle_timer.h"
#include "libmsxide/message.h"
#include "libmsxide/users.h"

struct embedded_engine {
	struct engine engine;
	struct host_io host;
	/* Its lock protects the model. */
	struct idle_timer idle;
	struct msxata_cable ata;
};

static struct embedded_engine *lock_engine(struct engine *engine)
{
	struct embedded_engine *embedded = (struct embedded_engine *)engine;

	pthread_mutex_lock(&embedded->idle.lock);
	return embedded;
}

static int unlock_engine(struct embedded_engine *embedded, int result)
{
	pthread_mutex_unlock(&embedded->idle.lock);
	return result;
}

static void do_io(struct embedded_engine *embedded, struct msxata_io *io)
{
	int error = host_io_run(&embedded->host, io);

	if (msxata_restarts_idle_time(&embedded->ata, io))
		idle_timer_touch(&embedded->idle, MSXATA_IDLE_MS);
	msxata_cable_io_done(&embedded->ata, io, error);
}

static void go_idle(void *context)
{
	struct msxata_cable *ata = context;
	struct msxata_io *io;

	msxata_go_idle(ata);
	while ((io = msxata_cable_next_io(ata)))
		msxata_cable_io_done(ata, io, host_file_flush(io->handle));
}

static int run_request(struct engine *engine, struct msxata_request *request)
{
	struct embedded_engine *embedded = lock_engine(engine);
	struct msxata_io *io;

	while ((io = msxata_request_run(&embedded->ata, request)))
		do_io(embedded, io);
	return unlock_engine(embedded, request->result);
}

static int embedded_access(struct engine *engine,
			   const struct msxide_access *access)
{
	struct msxata_request request = { .batch.count = 1 };

	request.batch.access[0] = *access;
	return run_request(engine, &request);
}

static int embedded_batch(struct engine *engine,
			  const struct msxide_batch *batch)
{
	struct msxata_request request = { .batch = *batch, .publish = true };

	return run_request(engine, &request);
}

static void close_media(const struct msxata_media *media)
{
	host_file_close(media->base.handle);
	host_file_close(media->overlay.handle);
}

static int open_medium(struct msxata_medium *model, const struct medium *medium)
{
	struct host_file *file = NULL;
	int error = host_file_open(&file, medium);

	model->handle = file;
	model->sectors = medium->bytes >> MSXATA_SECTOR_SHIFT;
	model->block_sectors = medium->block_bytes >> MSXATA_SECTOR_SHIFT;
	return error;
}

static int open_media(const struct msxide_attach *drive,
		      const struct medium *medium, struct msxata_media *media)
{
	const struct medium overlay = {
		.fd = medium->overlay_fd,
		.bytes = MSXIDE_OVERLAY_BYTES(medium->bytes),
		.block_bytes = MSXATA_SECTOR_BYTES,
	};
	bool snapshot = medium->overlay_fd >= 0;
	int error;

	media->read_only = !medium->writable && !snapshot;
	media->verify = medium->verify;
	error = open_medium(&media->base, medium);
	if (!error && snapshot)
		error = open_medium(&media->overlay, &overlay);
	if (!error)
		error = msxata_check_media(drive, media);
	if (error)
		close_media(media);
	return error;
}

/* Flushes and closes a drive's media, which the model must forget next. */
static void retire_media(struct embedded_engine *embedded, uint32_t position)
{
	struct msxata_io *io;

	msxata_quiesce(&embedded->ata, position);
	while ((io = msxata_cable_next_io(&embedded->ata)))
		do_io(embedded, io);
	close_media(&embedded->ata.drives[position].store.media);
}

static int embedded_load(struct engine *engine,
			 const struct msxide_attach *drive,
			 const struct medium *medium, bool change,
			 struct msxide_message *message)
{
	struct embedded_engine *embedded = lock_engine(engine);
	struct msxata_cable *ata = &embedded->ata;
	struct msxata_media media = {};
	int error = change ? msxata_check_change(ata, drive) :
			     msxata_check_attach(ata, drive);

	if (!error && medium->fd >= 0)
		error = open_media(drive, medium, &media);
	if (error == -EBUSY) {
		explain_busy_device(medium->device, message);
	} else if (!error && change) {
		retire_media(embedded, drive->position);
		error = msxata_change_media(ata, drive->position, &media);
	} else if (!error) {
		msxata_attach(ata, drive, &media);
	}
	return unlock_engine(embedded, error);
}

static int embedded_detach(struct engine *engine, unsigned int position)
{
	struct embedded_engine *embedded = lock_engine(engine);
	int error = msxata_check_position(&embedded->ata, position);

	if (!error) {
		retire_media(embedded, position);
		error = msxata_detach(&embedded->ata, position);
	}
	return unlock_engine(embedded, error);
}

static int embedded_add_bad_sectors(struct engine *engine,
				    const struct msxide_bad_sectors *bad)
{
	struct embedded_engine *embedded = lock_engine(engine);

	return unlock_engine(embedded,
			     msxata_add_bad_sectors(&embedded->ata, bad));
}

static int embedded_set_conditions(struct engine *engine,
				   const struct msxide_conditions *conditions)
{
	struct embedded_engine *embedded = lock_engine(engine);

	return unlock_engine(embedded,
			     msxata_set_conditions(&embedded->ata, conditions));
}

static int embedded_get_counters(struct engine *engine,
				 struct msxide_counters *counters)
{
	struct embedded_engine *embedded = lock_engine(engine);

	*counters = embedded->ata.counters;
	return unlock_engine(embedded, 0);
}

static void embedded_close(struct engine *engine)
{
	struct embedded_engine *embedded = (struct embedded_engine *)engine;

	idle_timer_stop(&embedded->idle);
	host_io_close(&embedded->host);
	free(engine->shared);
	free(embedded);
}

static const struct engine_ops embedded_ops = {
	.kind = MSXIDE_ENGINE_EMBEDDED,
	.access = embedded_access,
	.batch = embedded_batch,
	.load = embedded_load,
	.detach = embedded_detach,
	.add_bad_sectors = embedded_add_bad_sectors,
	.set_conditions = embedded_set_conditions,
	.get_counters = embedded_get_counters,
	.close = embedded_close,
};

static int start(struct embedded_engine *embedded, uint32_t flags,
		 struct msxide_message *message)
{
	static const char *const names[] = {
		[HOST_PLAIN] = "embedded (pread)",
		[HOST_IO_URING] = "embedded (io_uring)",
		[HOST_LIBAIO] = "embedded (libaio)",
	};
	struct engine *engine = &embedded->engine;
	int error = idle_timer_start(&embedded->idle, go_idle, &embedded->ata);

	if (error)
		return explain(message, error, "cannot start a thread: %s",
			       strerror(-error));
	host_io_open(&embedded->host, flags, &engine->calls);
	engine->ops = &embedded_ops;
	engine->features = MSXATA_FEATURES;
	engine->name = names[embedded->host.for_devices];
	return 0;
}

int embedded_engine_open(struct engine **engine, uint32_t flags,
			 struct msxide_message *message)
{
	const size_t bytes = MSXATA_SHARED_BYTES + MSXATA_SCRATCH_BYTES;
	struct embedded_engine *embedded = calloc(1, sizeof(*embedded));
	uint8_t *memory = aligned_alloc(MSXATA_BLOCK_BYTES, bytes);
	int error = -ENOMEM;

	if (embedded && memory) {
		msxata_cable_init(&embedded->ata, memory,
				  memory + MSXATA_SHARED_BYTES);
		embedded->engine.shared = memory;
		error = start(embedded, flags, message);
	} else {
		explain(message, error, "out of memory");
	}
	if (error) {
		free(memory);
		free(embedded);
		return error;
	}
	*engine = &embedded->engine;
	return 0;
}
