// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The module as a whole: its memory, its life, and how it can be watched. */
#include <sys/stat.h>

#include "lib/ide_host.h"
#include "selftests/cable_fixture.h"

#define CABLES 64
#define CGROUP "/sys/fs/cgroup/"
#define TRACING "/sys/kernel/tracing/instances/msxide-test/"
#define NOBODY 65534

/* On a developer's machine, modprobe may find another build, or none. */
#define SKIP_UNLESS_RELOADABLE()                                                    \
	do {                                                                        \
		if (!getenv("MSXIDE_MAY_RELOAD"))                                   \
			SKIP(return,                                                \
				   "it reloads the module: set MSXIDE_MAY_RELOAD"); \
	} while (0)

static long charged_bytes(const char *counter)
{
	char text[4096];
	char *at = strstr(read_text(CGROUP "msxide-test/memory.stat", text,
				    sizeof(text)),
			  counter);

	require(at, counter);
	return strtol(at + strlen(counter), NULL, 10);
}

static void join_cgroup(void)
{
	write_text(CGROUP "cgroup.subtree_control", "+memory");
	rmdir(CGROUP "msxide-test");
	require(!mkdir(CGROUP "msxide-test", 0755), "make a cgroup");
	write_text(CGROUP "msxide-test/cgroup.procs", "0");
}

static bool module_becomes_unused(void)
{
	char text[16];

	for (int tries = 0; tries < 1000; tries++) {
		if (*read_text("/sys/module/msxide/refcnt", text,
			       sizeof(text)) == '0')
			return true;
		usleep(20000);
	}
	return false;
}

FIXTURE(module)
{
	struct loop loop;
};

FIXTURE_SETUP(module)
{
	loop_create(&self->loop, SECTORS, SECTOR);
	ASSERT_TRUE(module_becomes_unused());
}

FIXTURE_TEARDOWN(module)
{
	loop_remove(&self->loop);
}

TEST_F_TIMEOUT(module, sixty_four_cables_work_at_once, 300)
{
	static struct client clients[CABLES];
	static struct loop loops[CABLES];

	for (int i = 0; i < CABLES; i++) {
		struct msxide_batch batch;

		loop_create(&loops[i], CABLES + 1, SECTOR);
		client_open(&clients[i], 0);
		ASSERT_EQ(0, client_attach(&clients[i], 0, loops[i].fd, 0));
		batch = client_stage_write(&clients[i], i, 1);
		client_queue(&clients[i], MSXIDE_URING_BATCH, &batch,
			     sizeof(batch));
	}
	for (int i = 0; i < CABLES; i++)
		io_uring_submit(&clients[i].ring);
	for (int i = 0; i < CABLES; i++) {
		EXPECT_EQ(0x50, client_result(&clients[i]));
		client_close(&clients[i]);
		EXPECT_TRUE(file_holds(loops[i].image.path, NEW, i, 1));
		EXPECT_TRUE(file_holds(loops[i].image.path, OLD, i + 1, 1));
		loop_remove(&loops[i]);
	}
}

TEST_F(module, memory_is_bounded_and_charged_to_the_caller)
{
	long before, each;

	join_cgroup();
	before = charged_bytes("\nkernel ");
	for (int i = 0; i < CABLES; i++)
		ASSERT_LE(0, open("/dev/msxide", O_RDWR));
	each = (charged_bytes("\nkernel ") - before) / CABLES;
	TH_LOG("%ld KiB for each cable", each / 1024);
	EXPECT_LT(1024 * 1024, each);
	EXPECT_GT(1280 * 1024, each);
}

static void attach_cycle(int fd, bool detach)
{
	struct msxide_batch batch;
	struct client client;

	client_open(&client, 0);
	require(!client_attach(&client, 0, fd, 0), "attach");
	batch = client_stage_write(&client, 1, 1);
	require(client_batch(&client, &batch) == 0x50, "write");
	require(!detach || !client_detach(&client, 0), "detach");
	client_close(&client);
}

TEST_F_TIMEOUT(module, two_hundred_cycles_and_unloading_leak_nothing, 300)
{
	static char areas[1 << 20];

	SKIP_UNLESS_RELOADABLE();
	join_cgroup();
	for (int i = 0; i < 200; i++) {
		attach_cycle(self->loop.fd, i & 1);
		ASSERT_TRUE(becomes_free(self->loop.path));
	}
	ASSERT_TRUE(module_becomes_unused());
	EXPECT_EQ(NULL,
		  strstr(read_text("/proc/vmallocinfo", areas, sizeof(areas)),
			 "msxide_open"));
	RUN("rmmod", "msxide");
	RUN("modprobe", "msxide");
	/* Rings are freed late. One leaked cable struct a cycle would be 3 MiB. */
	for (int i = 0; i < 500 && charged_bytes("\nkernel ") > 512 * 1024; i++)
		usleep(20000);
	EXPECT_GT(512 * 1024, charged_bytes("\nkernel "));
}

TEST_F(module, the_library_loads_it)
{
	struct ide_host host;

	SKIP_UNLESS_RELOADABLE();
	RUN("rmmod", "msxide");
	host_open(&host, MSXIDE_ENGINE_AUTO, 0);
	EXPECT_STREQ("kernel (io_uring)",
		     msxide_engine_description(host.cable));
	host_close(&host);
}

TEST_F(module, auto_moves_to_the_embedded_engine_for_want_of_a_loop_device)
{
	struct msxide_drive drive = { sizeof(drive),
				      .position = MSXIDE_MASTER };
	struct msxide_message message;
	struct ide_host host, strict;
	struct image image;

	host_open(&host, MSXIDE_ENGINE_AUTO, 0);
	host_open(&strict, MSXIDE_ENGINE_KERNEL, 0);
	ASSERT_EQ(0, chown(self->loop.path, NOBODY, 0));
	ASSERT_EQ(0, seteuid(NOBODY));
	image_create(&image, 64);
	EXPECT_NE(0, msxide_attach(strict.cable, &drive, image.path, &message));
	EXPECT_NE(NULL, strstr(message.text, "loop device"));
	EXPECT_EQ(MSXIDE_ENGINE_KERNEL, msxide_engine(strict.cable));

	ASSERT_EQ(0, msxide_attach(host.cable, &drive, self->loop.path, NULL));
	EXPECT_EQ(MSXIDE_ENGINE_KERNEL, msxide_engine(host.cable));
	drive.position = MSXIDE_SLAVE;
	ASSERT_EQ(0, msxide_attach(host.cable, &drive, image.path, NULL));
	EXPECT_EQ(MSXIDE_ENGINE_EMBEDDED, msxide_engine(host.cable));
	EXPECT_NE(NULL,
		  strstr(msxide_engine_description(host.cable), "loop device"));
	EXPECT_TRUE(host_read(&host, OLD, SECTORS - 1, 1));
	host.selection = MSXIDE_DEVICE_SLAVE;
	EXPECT_TRUE(host_read(&host, OLD, 63, 1));

	ASSERT_EQ(0, seteuid(0));
	EXPECT_EQ(0, chown(self->loop.path, 0, 0));
	image_remove(&image);
	host_close(&host);
	host_close(&strict);
}

TEST_F(cable, tracepoints_and_fdinfo_show_a_write)
{
	static const char *const events[] = {
		"opcode=30 features=00 count=02 lba=000105 device=e0",
		"op=write sector=261 count=2 fua=0",
		"msxide_io_done: cable=",
		"result=80 status=50 error=00",
	};
	struct msxide_batch batch;
	char text[8192], path[64];

	ASSERT_EQ(0, client_attach(CLIENT, 0, self->loop.fd, 0));
	rmdir(TRACING);
	ASSERT_EQ(0, mkdir(TRACING, 0755));
	write_text(TRACING "events/msxide/enable", "1");
	batch = client_stage_write(CLIENT, 0x105, 2);
	EXPECT_EQ(0x50, client_batch(CLIENT, &batch));
	write_text(TRACING "events/msxide/enable", "0");
	read_text(TRACING "trace", text, sizeof(text));
	rmdir(TRACING);
	for (size_t i = 0; i < ARRAY_SIZE(events); i++)
		EXPECT_NE(NULL, strstr(text, events[i]));

	snprintf(path, sizeof(path), "/proc/self/fdinfo/%d", CLIENT->fd);
	read_text(path, text, sizeof(text));
	EXPECT_NE(NULL, strstr(text, "msxide-commands:\t1\n"));
	EXPECT_NE(NULL, strstr(text, "msxide-sectors-written:\t2\n"));
}

TEST_F(cable, sequential_readers_are_read_ahead_for)
{
	struct msxide_counters counters = { .size = sizeof(counters) };

	ASSERT_EQ(0, client_attach(CLIENT, 0, self->loop.fd, 0));
	for (uint32_t lba = 0; lba < SECTORS; lba++) {
		struct msxide_batch batch = command_batch(0x20, lba, 1);

		ASSERT_EQ(0x58, client_batch(CLIENT, &batch));
		ASSERT_TRUE(pattern_matches(client_data(CLIENT), OLD, lba, 1));
	}
	ASSERT_EQ(0, client_ioctl(CLIENT, MSXIDE_IOC_COUNTERS, &counters));
	EXPECT_GT(10, counters.medium_reads);
}

TEST_HARNESS_MAIN
