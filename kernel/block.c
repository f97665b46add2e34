// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Turns the drive model's I/O into the cable's one bio. */
#include <linux/highmem.h>

#include "driver.h"
#include "trace.h"

static struct block_device *bdev_of(const struct msxata_io *io)
{
	const struct msxide_medium *medium = io->handle;

	return medium->claim.bdev;
}

static unsigned int bytes_of(const struct msxata_io *io)
{
	return io->count << SECTOR_SHIFT;
}

/* All of this can change while the device is claimed. */
static int check_io(const struct msxata_io *io)
{
	const struct msxide_medium *medium = io->handle;
	struct block_device *bdev = bdev_of(io);
	u32 block_sectors = bdev_logical_block_size(bdev) >> SECTOR_SHIFT;

	/* Another card in the same reader must not get this one's sectors. */
	if (READ_ONCE(bdev->bd_disk->diskseq) != medium->diskseq)
		return -ENOMEDIUM;
	if (io->op == MSXATA_IO_FLUSH)
		return 0;
	if (io->op == MSXATA_IO_WRITE &&
	    (!medium->writable || bdev_read_only(bdev)))
		return -EROFS;
	if (!disk_live(bdev->bd_disk))
		return -ENODEV;
	if (io->sector + io->count > bdev_nr_sectors(bdev))
		return -ERANGE;
	return IS_ALIGNED(io->sector | io->count, block_sectors) ? 0 : -EIO;
}

static blk_opf_t opf_of(const struct msxata_io *io)
{
	if (io->op == MSXATA_IO_READ)
		return REQ_OP_READ;
	if (io->op == MSXATA_IO_FLUSH)
		return REQ_OP_WRITE | REQ_SYNC | REQ_PREFLUSH;
	if (io->fua)
		return REQ_OP_WRITE | REQ_SYNC | REQ_FUA;
	return REQ_OP_WRITE | REQ_SYNC;
}

/* The block layer will not split a bio that has REQ_NOWAIT. */
bool msxide_io_can_nowait(const struct msxata_io *io)
{
	struct block_device *bdev = bdev_of(io);

	return io->op != MSXATA_IO_FLUSH && !io->fua && bdev_nowait(bdev) &&
	       io->count <= queue_max_sectors(bdev_get_queue(bdev));
}

static void add_buffer(struct msxide_cable *cable, const struct msxata_io *io)
{
	size_t at = io->buffer - cable->ata.shared;
	unsigned int bytes = bytes_of(io);

	while (bytes) {
		unsigned int offset = at % PAGE_SIZE;
		unsigned int len = min_t(size_t, bytes, PAGE_SIZE - offset);

		__bio_add_page(&cable->bio, cable->pages[at / PAGE_SIZE], len,
			       offset);
		at += len;
		bytes -= len;
	}
}

/* On an error there is no bio, and the caller ends the I/O with that error. */
int msxide_prepare_bio(struct msxide_cable *cable, struct msxata_io *io)
{
	struct bio *bio = &cable->bio;
	int ret = check_io(io);

	cable->io = io;
	trace_msxide_io_submit(cable, bdev_of(io)->bd_dev, io);
	if (ret)
		return ret;
	bio_init(bio, bdev_of(io), cable->vecs, MSXIDE_BIO_VECS, opf_of(io));
	bio->bi_iter.bi_sector = io->sector;
	add_buffer(cable, io);
	if (io->count)
		flush_kernel_vmap_range(io->buffer, bytes_of(io));
	return 0;
}

void msxide_end_bio(struct msxide_cable *cable)
{
	if (cable->io->op == MSXATA_IO_READ)
		invalidate_kernel_vmap_range(cable->io->buffer,
					     bytes_of(cable->io));
	bio_uninit(&cable->bio);
}

void msxide_end_io(struct msxide_cable *cable, int error)
{
	trace_msxide_io_done(cable, error);
	if (msxata_restarts_idle_time(&cable->ata, cable->io))
		mod_delayed_work(system_long_wq, &cable->idle,
				 msecs_to_jiffies(MSXATA_IDLE_MS));
	msxata_cable_io_done(&cable->ata, cable->io, error);
}

void msxide_do_pending_io(struct msxide_cable *cable)
{
	struct msxata_io *io;

	while ((io = msxata_cable_next_io(&cable->ata))) {
		int ret = msxide_prepare_bio(cable, io);

		if (!ret) {
			ret = submit_bio_wait(&cable->bio);
			msxide_end_bio(cable);
		}
		msxide_end_io(cable, ret);
	}
}
