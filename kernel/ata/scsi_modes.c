// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* MODE SENSE. There is no MODE SELECT, so no field is changeable. */
#include "ata/packet.h"

enum {
	PAGE_CODE = 0x3f,
	PAGE_ALL = 0x3f,
	VALUES_CHANGEABLE = 1,
	VALUES_SAVED = 3,
	MAX_REPLY_BYTES = 80,

	MEDIUM_DEFAULT = 0x00,
	MEDIUM_DATA_CD = 0x01,
	MEDIUM_NONE = 0x70,
	MEDIUM_DOOR_OPEN = 0x71,
	WRITE_PROTECTED = 0x80,

	WRITE_CACHE_ON = 0x04,
	CAN_LOCK = 0x01,
	IS_LOCKED = 0x02,
	CAN_EJECT = 0x08,
	HAS_TRAY = 0x20,
	SPEED_KB_PER_SECOND = 706,
};

static void fill_flexible_disk(const struct msxata_drive *drive, u8 *page)
{
	struct msxata_geometry geometry;

	msxata_put_be(&page[6], 2, MSXATA_SECTOR_BYTES);
	if (!msxata_has_medium(drive))
		return;
	geometry = msxata_default_geometry(msxata_sectors(drive));
	page[4] = geometry.heads;
	page[5] = geometry.track_sectors;
	msxata_put_be(&page[8], 2, geometry.cylinders);
}

static void fill_caching(const struct msxata_drive *drive, u8 *page)
{
	page[2] = drive->settings.write_through ? 0 : WRITE_CACHE_ON;
}

static void fill_capabilities(const struct msxata_drive *drive, u8 *page)
{
	page[6] = HAS_TRAY | CAN_EJECT | CAN_LOCK |
		  (drive->packet.locked ? IS_LOCKED : 0);
	msxata_put_be(&page[8], 2, SPEED_KB_PER_SECOND);
	msxata_put_be(&page[12], 2, MSXATA_CHUNK_BYTES / 1024);
	msxata_put_be(&page[14], 2, SPEED_KB_PER_SECOND);
}

static const struct mode_page {
	u8 kind;
	u8 code;
	u8 bytes;
	void (*fill)(const struct msxata_drive *drive, u8 *page);
} pages[] = {
	/* Page 01h, error recovery, is all zeroes: no retries. */
	{ MSXIDE_KIND_CDROM, 0x01, 8, NULL },
	{ MSXIDE_KIND_CDROM, 0x2a, 20, fill_capabilities },
	{ MSXIDE_KIND_REMOVABLE, 0x01, 12, NULL },
	{ MSXIDE_KIND_REMOVABLE, 0x05, 32, fill_flexible_disk },
	{ MSXIDE_KIND_REMOVABLE, 0x08, 12, fill_caching },
};

/* Returns the size of the pages that the command asks for, or fails it. */
static u32 put_pages(struct msxata_drive *drive, u8 *out)
{
	u8 code = drive->packet.cdb[2] & PAGE_CODE;
	u8 values = drive->packet.cdb[2] >> 6;
	u32 bytes = 0;

	if (values == VALUES_SAVED) {
		msxata_packet_fail(drive, SENSE_CANNOT_SAVE);
		return 0;
	}
	for (size_t i = 0; i < ARRAY_SIZE(pages); i++) {
		const struct mode_page *page = &pages[i];

		if (page->kind != drive->kind ||
		    (code != PAGE_ALL && code != page->code))
			continue;
		out[bytes] = page->code;
		out[bytes + 1] = page->bytes - 2;
		if (page->fill && values != VALUES_CHANGEABLE)
			page->fill(drive, &out[bytes]);
		bytes += page->bytes;
	}
	if (!bytes)
		msxata_packet_fail(drive, SENSE_BAD_FIELD);
	return bytes;
}

static u8 medium_type(const struct msxata_drive *drive)
{
	if (drive->packet.ejected)
		return MEDIUM_DOOR_OPEN;
	if (!msxata_has_medium(drive))
		return MEDIUM_NONE;
	return drive->kind == MSXIDE_KIND_CDROM ? MEDIUM_DATA_CD :
						  MEDIUM_DEFAULT;
}

/* The two commands differ in how wide their length fields are. */
static void mode_sense(struct msxata_drive *drive, size_t width, u32 allocation)
{
	u8 reply[MAX_REPLY_BYTES] = {};
	u32 header_bytes = 4 * width;
	u32 bytes = put_pages(drive, &reply[header_bytes]);

	if (!bytes)
		return;
	bytes += header_bytes;
	msxata_put_be(reply, width, bytes - width);
	reply[width] = medium_type(drive);
	if (drive->kind == MSXIDE_KIND_REMOVABLE && msxata_has_medium(drive) &&
	    drive->store.media.read_only)
		reply[width + 1] = WRITE_PROTECTED;
	msxata_packet_reply(drive, reply, bytes, allocation);
}

void msxata_scsi_mode_sense_6(struct msxata_drive *drive)
{
	mode_sense(drive, 1, drive->packet.cdb[4]);
}

void msxata_scsi_mode_sense_10(struct msxata_drive *drive)
{
	mode_sense(drive, 2, msxata_get_be(&drive->packet.cdb[7], 2));
}
