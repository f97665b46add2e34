// SPDX-License-Identifier: GPL-2.0-only OR MIT
#include "libmsxide/host_io.h"

#include <fcntl.h>
#include <linux/fs.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/uio.h>
#include <unistd.h>

#include "libmsxide/ring.h"

static int claim_device(struct host_file *file)
{
	char path[32];

	snprintf(path, sizeof(path), "/proc/self/fd/%d", file->fd);
	file->claim_fd = open(path, O_RDONLY | O_EXCL | O_CLOEXEC);
	/* The cache would accept a write that the device then fails. */
	if (file->claim_fd < 0 || fcntl(file->fd, F_SETFL, O_DIRECT))
		return -errno;
	return 0;
}

int host_file_open(struct host_file **file, const struct medium *medium)
{
	struct host_file *opened = malloc(sizeof(*opened));
	int error;

	if (!opened)
		return -ENOMEM;
	*opened = (struct host_file){ .fd = medium->fd,
				      .claim_fd = -1,
				      .diskseq = medium->diskseq };
	error = medium->device ? claim_device(opened) : 0;
	if (error)
		host_file_close(opened);
	else
		*file = opened;
	return error;
}

void host_file_close(struct host_file *file)
{
	if (file && file->claim_fd >= 0)
		close(file->claim_fd);
	free(file);
}

int host_file_flush(const struct host_file *file)
{
	if (was_swapped(file->fd, file->diskseq))
		return -ENOMEDIUM;
	return fdatasync(file->fd) ? -errno : 0;
}

void host_io_open(struct host_io *host, uint32_t flags,
		  struct system_calls *calls)
{
	*host = (struct host_io){ .calls = calls };
	if (!(flags & MSXIDE_OPEN_LIBAIO) && !ring_open(&host->ring, 0))
		host->for_devices = HOST_IO_URING;
	else if (!io_setup(1, &host->aio))
		host->for_devices = HOST_LIBAIO;
	if (flags & (MSXIDE_OPEN_LIBAIO | MSXIDE_OPEN_IO_URING))
		host->for_images = host->for_devices;
}

void host_io_close(struct host_io *host)
{
	if (host->for_devices == HOST_LIBAIO)
		io_destroy(host->aio);
	else if (host->for_devices == HOST_IO_URING)
		io_uring_queue_exit(&host->ring);
}

struct piece {
	int fd;
	uint8_t *buffer;
	unsigned int bytes;
	uint64_t offset;
};

static ssize_t write_through(struct host_io *host, const struct piece *piece)
{
	const struct iovec vector = { piece->buffer, piece->bytes };
	off_t offset = (off_t)piece->offset;
	ssize_t moved = pwritev2(piece->fd, &vector, 1, offset, RWF_DSYNC);

	if (moved >= 0 || (errno != EOPNOTSUPP && errno != ENOSYS))
		return moved;
	/* qemu-user and some sandboxes lack that call or its flag. */
	host->calls->plain_calls += 2;
	moved = pwrite(piece->fd, piece->buffer, piece->bytes, offset);
	return moved > 0 && fdatasync(piece->fd) ? -1 : moved;
}

static ssize_t call_plainly(struct host_io *host, const struct msxata_io *io,
			    const struct piece *piece)
{
	off_t offset = (off_t)piece->offset;

	if (io->op == MSXATA_IO_FLUSH)
		return fdatasync(piece->fd);
	if (io->op == MSXATA_IO_READ)
		return pread(piece->fd, piece->buffer, piece->bytes, offset);
	if (io->fua)
		return write_through(host, piece);
	return pwrite(piece->fd, piece->buffer, piece->bytes, offset);
}

/* These three return the bytes moved, or a negative errno. */

static int run_plainly(struct host_io *host, const struct msxata_io *io,
		       const struct piece *piece)
{
	ssize_t moved;

	do {
		host->calls->plain_calls++;
		moved = call_plainly(host, io, piece);
	} while (moved < 0 && errno == EINTR);
	return moved < 0 ? -errno : (int)moved;
}

static int run_on_ring(struct host_io *host, const struct msxata_io *io,
		       const struct piece *piece)
{
	struct io_uring_sqe *sqe = io_uring_get_sqe(&host->ring);

	if (!sqe)
		return -EIO;
	if (io->op == MSXATA_IO_FLUSH)
		io_uring_prep_fsync(sqe, piece->fd, IORING_FSYNC_DATASYNC);
	else if (io->op == MSXATA_IO_READ)
		io_uring_prep_read(sqe, piece->fd, piece->buffer, piece->bytes,
				   piece->offset);
	else
		io_uring_prep_write(sqe, piece->fd, piece->buffer, piece->bytes,
				    piece->offset);
	if (io->fua)
		sqe->rw_flags = RWF_DSYNC;
	return ring_run(&host->ring, &host->calls->io_uring_enters);
}

static int run_on_aio(struct host_io *host, const struct msxata_io *io,
		      const struct piece *piece)
{
	struct iocb request;
	struct iocb *list = &request;
	struct io_event event;
	int result;

	if (io->op == MSXATA_IO_FLUSH)
		io_prep_fdsync(&request, piece->fd);
	else if (io->op == MSXATA_IO_READ)
		io_prep_pread(&request, piece->fd, piece->buffer, piece->bytes,
			      (long long)piece->offset);
	else
		io_prep_pwrite(&request, piece->fd, piece->buffer, piece->bytes,
			       (long long)piece->offset);
	if (io->fua)
		request.aio_rw_flags = RWF_DSYNC;

	host->calls->aio_calls++;
	result = io_submit(host->aio, 1, &list);
	if (result < 0)
		return result;
	do {
		host->calls->aio_calls++;
		result = io_getevents(host->aio, 1, 1, &event, NULL);
	} while (result == -EINTR || !result);
	return result < 0 ? result : (int)event.res;
}

/* A device that has shrunk gives the same error as one over a full disk. */
static bool is_past_device(const struct piece *piece)
{
	uint64_t bytes;

	return !ioctl(piece->fd, BLKGETSIZE64, &bytes) &&
	       piece->offset >= bytes;
}

int host_io_run(struct host_io *host, const struct msxata_io *io)
{
	static int (*const run[])(struct host_io *, const struct msxata_io *,
				  const struct piece *) = {
		[HOST_PLAIN] = run_plainly,
		[HOST_IO_URING] = run_on_ring,
		[HOST_LIBAIO] = run_on_aio,
	};
	const struct host_file *file = io->handle;
	enum host_method method = file->claim_fd < 0 ? host->for_images :
						       host->for_devices;
	struct piece piece = {
		.fd = file->fd,
		.buffer = io->buffer,
		.bytes = io->count << MSXATA_SECTOR_SHIFT,
		.offset = io->sector << MSXATA_SECTOR_SHIFT,
	};

	/* Another card in the same reader must not get this one's sectors. */
	if (was_swapped(file->fd, file->diskseq))
		return -ENOMEDIUM;
	for (;;) {
		int moved = run[method](host, io, &piece);

		if (moved == (int)piece.bytes)
			return 0;
		if (!moved || (moved == -ENOSPC && is_past_device(&piece)))
			return -ERANGE;
		if (moved < 0)
			return moved;
		piece.buffer += moved;
		piece.bytes -= moved;
		piece.offset += moved;
	}
}
