// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* libmsxide's own interface, and how it reaches the host. */
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#include "drive/disk_fixture.h"

TEST_F(disk, misuse_is_explained)
{
	struct msxide_drive drive = { sizeof(drive),
				      .position = MSXIDE_MASTER };
	struct msxide_message message;
	struct image other;

	image_create(&other, 8);
	EXPECT_EQ(-EEXIST, msxide_attach(CABLE, &drive, other.path, &message));
	EXPECT_NE(NULL, strstr(message.text, "detach"));
	drive.position = 2;
	EXPECT_EQ(-EINVAL, msxide_attach(CABLE, &drive, other.path, NULL));
	drive.position = MSXIDE_SLAVE;
	EXPECT_EQ(-EINVAL, msxide_attach(CABLE, &drive, NULL, NULL));
	drive.flags = 1U << 31;
	EXPECT_EQ(-EINVAL, msxide_attach(CABLE, &drive, other.path, NULL));
	EXPECT_EQ(-ENODEV, msxide_detach(CABLE, MSXIDE_SLAVE, NULL));
	EXPECT_EQ(-ENODEV, msxide_detach(CABLE, 7, NULL));
	EXPECT_EQ(-ENODEV, msxide_change_medium(CABLE, 7, NULL, NULL));
	EXPECT_EQ(-EINVAL, msxide_change_medium(CABLE, 0, other.path, NULL));
	EXPECT_EQ(-EINVAL, msxide_add_bad_sectors(CABLE, 7, 0, 0, NULL));
	EXPECT_EQ(-EINVAL, msxide_add_bad_sectors(CABLE, 0, 2, 1, NULL));
	EXPECT_EQ(-ERANGE,
		  msxide_add_bad_sectors(CABLE, 0, 0, DISK_SECTORS, NULL));

	/* None of that has left the image locked. */
	drive.flags = 0;
	EXPECT_EQ(0, msxide_attach(CABLE, &drive, other.path, &message));
	EXPECT_STREQ("", message.text);
	image_remove(&other);
}

TEST_F(disk, structs_carry_their_size)
{
	struct {
		struct msxide_config config;
		uint32_t newer;
	} grown = { { sizeof(grown), engine_under_test(), 0 }, 1 };
	struct msxide_stats stats = { .size = 4 };
	struct msxide *cable;

	EXPECT_EQ(-E2BIG, msxide_open(&cable, &grown.config, NULL));
	grown.newer = 0;
	ASSERT_EQ(0, msxide_open(&cable, &grown.config, NULL));
	EXPECT_EQ(0, msxide_close(cable, NULL));
	grown.config.flags = 1U << 31;
	EXPECT_EQ(-EINVAL, msxide_open(&cable, &grown.config, NULL));
	grown.config.flags = MSXIDE_OPEN_LIBAIO | MSXIDE_OPEN_IO_URING;
	EXPECT_EQ(-EINVAL, msxide_open(&cable, &grown.config, NULL));
	EXPECT_EQ(-EINVAL, msxide_get_stats(CABLE, &stats));
}

static void fail_call(unsigned int number, int error)
{
	struct sock_filter filter[] = {
		BPF_STMT(BPF_LD | BPF_W | BPF_ABS, 0),
		BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, number, 0, 1),
		BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | error),
		BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
	};
	const struct sock_fprog program = { ARRAY_SIZE(filter), filter };

	require(!prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) &&
			!prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program),
		"set a seccomp filter");
}

/* As the default profile of Docker does to io_uring. */
static void block_call(unsigned int number)
{
	fail_call(number, EPERM);
}

/* Makes a write, a flush, a FUA write and a read, and closes @host. */
static bool use_disk(struct ide_host *host, struct msxide_stats *stats)
{
	bool worked;

	host_attach(host, MSXIDE_MASTER, MSXIDE_KIND_DISK, 0, 600);
	worked = host_write(host, 1, 256) &&
		 host_feature(host, 0x82, 0) == IDLE &&
		 host_write(host, 257, 1) && host_read(host, NEW, 2, 256);
	*stats = host_stats(host);
	host_close(host);
	return worked;
}

TEST(libaio_serves_where_io_uring_is_blocked)
{
	const struct msxide_config kernel = { sizeof(kernel),
					      MSXIDE_ENGINE_KERNEL, 0 };
	struct msxide_stats stats;
	struct ide_host host;

	block_call(SYS_io_uring_setup);
	EXPECT_NE(0, msxide_open(&host.cable, &kernel, NULL));
	host_open(&host, MSXIDE_ENGINE_AUTO, MSXIDE_OPEN_IO_URING);
	EXPECT_NE(NULL, strstr(msxide_engine_description(host.cable),
			       "embedded (libaio), because"));
	ASSERT_TRUE(use_disk(&host, &stats));
	EXPECT_EQ(0, stats.io_uring_enters + stats.plain_calls);
	/* Two for each request. The idle timer may have taken the flush. */
	EXPECT_LE(6, stats.aio_calls);
}

TEST(an_image_gets_plain_calls)
{
	struct msxide_stats stats;
	struct ide_host host;

	host_open(&host, MSXIDE_ENGINE_EMBEDDED, 0);
	ASSERT_TRUE(use_disk(&host, &stats));
	EXPECT_EQ(0, stats.io_uring_enters + stats.aio_calls);
	EXPECT_LE(3, stats.plain_calls);
}

TEST(unless_io_uring_is_asked_for)
{
	struct msxide_stats stats;
	struct ide_host host;

	host_open(&host, MSXIDE_ENGINE_EMBEDDED, MSXIDE_OPEN_IO_URING);
	if (!strstr(msxide_engine_description(host.cable), "(io_uring)"))
		SKIP(return, "io_uring is blocked here");
	ASSERT_TRUE(use_disk(&host, &stats));
	EXPECT_EQ(0, stats.plain_calls + stats.aio_calls);
	EXPECT_LE(3, stats.io_uring_enters);
}

TEST(plain_calls_serve_where_both_are_blocked)
{
	struct msxide_stats stats;
	struct ide_host host;

	block_call(SYS_io_uring_setup);
	block_call(SYS_io_setup);
	host_open(&host, MSXIDE_ENGINE_EMBEDDED, MSXIDE_OPEN_LIBAIO);
	EXPECT_STREQ("embedded (pread)", msxide_engine_description(host.cable));
	ASSERT_TRUE(use_disk(&host, &stats));
	EXPECT_LE(3, stats.plain_calls);
}

TEST(a_fua_write_is_flushed_where_pwritev2_is_missing)
{
	struct ide_host host;

	fail_call(SYS_pwritev2, ENOSYS);
	host_open(&host, MSXIDE_ENGINE_EMBEDDED, 0);
	host_attach(&host, MSXIDE_MASTER, MSXIDE_KIND_DISK, 0, 8);
	ASSERT_EQ(IDLE, host_feature(&host, 0x82, 0));
	EXPECT_TRUE(host_write(&host, 1, 2));
	EXPECT_TRUE(file_holds(host.images[MSXIDE_MASTER].path, NEW, 1, 2));
	fail_call(SYS_fdatasync, EIO);
	EXPECT_FALSE(host_write(&host, 3, 1));
	msxide_close(host.cable, NULL);
	image_remove(&host.images[MSXIDE_MASTER]);
}

TEST_HARNESS_MAIN
