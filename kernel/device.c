// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* /dev/msxide: each open file is an IDE cable served from block devices. */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "driver.h"
#include "trace.h"

static void observe_command(const struct msxata_cable *ata, u8 opcode)
{
	trace_msxide_command(container_of(ata, struct msxide_cable, ata),
			     opcode);
}

/* A cable allocates nothing after this, but a small struct for each medium. */
static int msxide_open(struct inode *inode, struct file *file)
{
	const gfp_t gfp = GFP_KERNEL_ACCOUNT | __GFP_ZERO;
	struct msxide_cable *cable = kvmalloc(sizeof(*cable), gfp);
	u8 *memory = __vmalloc(MSXIDE_PAGES * PAGE_SIZE, gfp);

	if (!cable || !memory) {
		kvfree(cable);
		vfree(memory);
		return -ENOMEM;
	}
	for (size_t i = 0; i < MSXIDE_PAGES; i++)
		cable->pages[i] = vmalloc_to_page(memory + i * PAGE_SIZE);
	msxata_cable_init(&cable->ata, memory, memory + MSXIDE_MAP_BYTES);
	cable->ata.observer = observe_command;
	msxide_queue_init(cable);
	file->private_data = cable;
	return nonseekable_open(inode, file);
}

/* Commands hold the file, so only the idle work can still be running. */
static int msxide_release(struct inode *inode, struct file *file)
{
	struct msxide_cable *cable = file->private_data;
	struct msxide_turn turn;

	msxide_wait_for_turn(cable, &turn, TASK_UNINTERRUPTIBLE);
	for (u32 position = 0; position < MSXIDE_POSITIONS; position++)
		if (msxide_detach(cable, position) == -EIO)
			pr_err_ratelimited("written data may be lost\n");
	msxide_end_turn(cable);

	cancel_delayed_work_sync(&cable->idle);
	cancel_work_sync(&cable->work);
	vfree(cable->ata.shared);
	kvfree(cable);
	return 0;
}

static int msxide_mmap(struct file *file, struct vm_area_struct *vma)
{
	struct msxide_cable *cable = file->private_data;
	unsigned long bytes = vma->vm_end - vma->vm_start;
	int ret = 0;

	if (vma->vm_pgoff || bytes > MSXIDE_MAP_BYTES ||
	    !(vma->vm_flags & VM_MAYSHARE))
		return -EINVAL;
	msxide_vma_set_flags(vma, VM_DONTEXPAND | VM_DONTDUMP);
	for (unsigned long at = 0; at < bytes && !ret; at += PAGE_SIZE)
		ret = vm_insert_page(vma, vma->vm_start + at,
				     cable->pages[at / PAGE_SIZE]);
	return ret;
}

/* Takes no turn, so that it answers even while a device hangs. */
static void msxide_show_fdinfo(struct seq_file *seq, struct file *file)
{
	struct msxide_cable *cable = file->private_data;
	/* A count that is one behind does no harm. */
	struct msxide_counters now = data_race(cable->ata.counters);

	seq_printf(seq, "msxide-cable:\t%p\n", cable);
	seq_printf(seq, "msxide-commands:\t%llu\n", now.commands);
	seq_printf(seq, "msxide-errors:\t%llu\n", now.errors);
	seq_printf(seq, "msxide-sectors-read:\t%llu\n", now.sectors_read);
	seq_printf(seq, "msxide-sectors-written:\t%llu\n", now.sectors_written);
	seq_printf(seq, "msxide-medium-reads:\t%llu\n", now.medium_reads);
	seq_printf(seq, "msxide-medium-writes:\t%llu\n", now.medium_writes);
	seq_printf(seq, "msxide-medium-flushes:\t%llu\n", now.medium_flushes);
	seq_printf(seq, "msxide-medium-errors:\t%llu\n", now.medium_errors);
}

static const struct file_operations msxide_fops = {
	.owner = THIS_MODULE,
	.open = msxide_open,
	.release = msxide_release,
	.mmap = msxide_mmap,
	.unlocked_ioctl = msxide_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
	.uring_cmd = msxide_uring_cmd,
	.show_fdinfo = msxide_show_fdinfo,
};

static struct miscdevice msxide_device = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "msxide",
	.fops = &msxide_fops,
};
module_misc_device(msxide_device);

MODULE_DESCRIPTION(
	"IDE drives for emulated 8-bit hosts, served from block devices");
MODULE_LICENSE("Dual MIT/GPL");
