#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only OR MIT
# Disks as MSX tools make them: our DOS uses them, and `msxide image` agrees.
# shellcheck disable=SC2016
. tests/lib/tap.sh
. tests/lib/dos.sh
. tests/lib/openmsx.sh

demo=$tmp/demo.img
cp --sparse=always build/demo.img "$demo"
letters=ABCDEF
mkdir "$tmp/put"
noise 2 9000 >"$tmp/put/ours"

# agrees NAME WIDTH...: on the drives of $disk, which have FATs of those widths.
# Each then has its files copied to a folder NEW, which only the right width can do.
agrees() {
	local keys='' i

	for ((i = 0; i < $# - 1; i++)); do
		build/msxide image put "$disk" "$tmp/put" "${letters:i:1}:"
		keys+="MD ${letters:i:1}:NEW\\rCOPY ${letters:i:1}:*.* ${letters:i:1}:NEW\\r"
		keys+="COPY ${letters:i:1}:PUT\\OURS ${letters:i:1}:PUT\\DOS\\r"
	done
	session "${keys}CLS\\r${letters:i:1}:DRIVES\\r" --hda "$disk" --hdb "$demo"
	is "$1: image info agrees" \
		"$(build/msxide image info --json "$disk" | jq -r '
			., .partitions[] | select(.drive) |
			"\(.drive[:1]) \(.start // 0) \(.sectors) \(.filesystem)"')" \
		"$(awk -v widths="${*:2}" 'BEGIN { split(widths, width) }
			$2 == "Master" { print substr($1, 1, 1), $3, $4, "FAT" width[++n] }' <<<"$screen")"
	for ((i = 0; i < $# - 1; i++)); do
		check "$1: image put and get agree" cmp "$tmp/put/ours" \
			<(build/msxide image get "$disk" "${letters:i:1}:/PUT/DOS" -)
	done
}

# volume START SECTORS CLUSTER-SECTORS ROOT-ENTRIES FAT-SECTORS WIDTH
volume() {
	start=$1 volume=$disk@@$(($1 * 512))
	poke 0 3 0x90feeb
	poke 11 8 $((512 | $3 << 16 | 1 << 24 | 2 << 40 | $4 << 48))
	poke $(($2 < 65536 ? 19 : 32)) $(($2 < 65536 ? 2 : 4)) "$2"
	poke 21 3 $((0xf0 | $5 << 8))
	poke 512 $(($6 / 4)) 0xfffffff0
	poke $((512 + $5 * 512)) $(($6 / 4)) 0xfffffff0
}

# entry TABLE NUMBER STATUS TYPE START SECTORS
entry() {
	start=$1
	poke $((430 + 16 * $2)) 8 $(($3 | $4 << 32))
	poke $((438 + 16 * $2)) 8 $(($5 | $6 << 32))
	poke 510 2 0xaa55
}

noise 1 70000 >"$tmp/data.bin"

# Nextor's FDISK puts each partition right after its table, and fills the FATs.
# nextor_disk FAT16-TYPE EXTENDED-TYPE
nextor_disk() {
	local small=65376 large=4194081 second third

	second=$((1 + large)) third=$((2 + large + small))
	blank_disk $((third + 1 + 2047))
	entry 0 1 0x80 "$1" 1 $large
	entry 0 2 0 "$2" $second $((small + 1 + 2048))
	entry $second 1 0 1 1 $small
	entry $second 2 0 "$2" $((small + 1)) 2048
	entry $third 1 0 1 1 2047
	starts=(1 $((second + 1)) $((third + 1)))
	volume "${starts[0]}" $large 64 512 256 16
	volume "${starts[1]}" $small 16 112 12 12
	volume "${starts[2]}" 2047 2 112 3 12
	for start in "${starts[@]}"; do
		mcopy -i "$disk@@$((start * 512))" "$tmp/data.bin" ::
	done
	start=0
}

# nextor_works NAME
nextor_works() {
	agrees "$1" 16 12 12
	for start in "${starts[@]}"; do
		volume=$disk@@$((start * 512))
		holds "$1: the volume at $start is written" new/data.bin "$tmp/data.bin"
	done
}

nextor_disk 6 5
nextor_works "Nextor's old FDISK"
nextor_disk 14 15
poke 446 1 0x81
nextor_works "its new FDISK, in disk emulation mode"
nextor_disk 14 15
poke 446 1 0x7f
poke 510 2 0
poke $(((starts[1] - 1) * 512 + 510)) 2 0
nextor_works "tables with no signature"

# by_hand NAME CLUSTERS FAT-SECTORS WIDTH [TYPE-TEXT [MEDIA]], with a file in 2 and 3.
by_hand() {
	local root=$((512 + $3 * 1024))

	blank_disk $((8 + 2 * $3 + $2))
	volume 0 $((8 + 2 * $3 + $2)) 1 112 "$3" "$4"
	printf %s "${5-}" | dd of="$disk" bs=1 seek=54 conv=notrunc status=none
	poke 21 1 "${6-0xf0}"
	poke 512 1 "${6-0xf0}"
	poke $((512 + $4 / 4)) $(($4 / 4)) $((3 | -1 << $4))
	printf 'T          ' | dd of="$disk" bs=1 seek=$root conv=notrunc status=none
	poke $((root + 26)) 6 $((2 | 515 << 16))
	printf '%512send' '' | dd of="$disk" bs=1 seek=$((root + 3584)) conv=notrunc status=none
	agrees "$1" "$4"
	session 'TYPE NEW\\T\r'
	contains "$1: is written and read" "$screen" $' end\nA>'
}

by_hand "4093 clusters" 4093 12 12
by_hand "4090 clusters and a roomy FAT" 4090 16 12
by_hand "4090 clusters that are called FAT16" 4090 16 16 FAT16
by_hand "5000 clusters that are called FAT12" 5000 20 16 FAT12
by_hand "a FAT for a quarter of the clusters" 4075 3 12
by_hand "no media byte" 1000 3 12 '' 0

for kib in 360 720; do
	rm "$disk"
	mformat -C -f $kib -i "$disk" ::
	start=0 volume=$disk
	mcopy -i "$disk" "$tmp/data.bin" ::
	head -c 512 "$disk" >"$tmp/boot"
	dd if=/dev/zero of="$disk" count=1 conv=notrunc status=none
	agrees "$kib KiB with no BPB" 12
	dd if="$tmp/boot" of="$disk" conv=notrunc status=none
	holds "$kib KiB with no BPB is written" new/data.bin "$tmp/data.bin"
done

if ! have_openmsx; then
	skip "disks of diskmanipulator and MSXgl" "openMSX is not installed"
	finish
fi

# The entry of DEEP lies past the first cluster of SUB, where ".." goes most wrong.
# A 720K partition is not the last, which openMSX 20 makes a sector too short for it.
mkdir -p "$tmp"/{files/sub,deep/deep,full,made,out}
cp "$tmp/data.bin" "$tmp/files"
touch "$tmp"/files/{empty,sub/{1..40}} "$tmp/deep/deep/x"
seq 2000000 | head -c $((4085 * 2048)) >"$tmp/full/all"
run_openmsx 'cd $env(TMP)
	foreach {name sizes} {360 360 720 720 dos1 {720 -dos1} 1M 1M short 2063 4M 4M 8M 8M
			      16M 16M 32M 32M table {32M 720 8M}} {
		diskmanipulator create made/$name.dsk {*}$sizes
		virtual_drive made/$name.dsk
		foreach part [expr {$name == "table" ? {1 2 3} : {{}}}] {
			diskmanipulator import virtual_drive$part files
		}
	}
	diskmanipulator create full.dsk 8M
	virtual_drive full.dsk
	# openMSX 20 leaves out the last cluster, and says that the disk is full.
	if {[catch {diskmanipulator import virtual_drive full}]} {
		set file [open full/all r+]
		chan truncate $file [expr {4084 * 2048}]
		close $file
	}
	virtual_drive made/720.dsk
	diskmanipulator chdir virtual_drive /sub
	diskmanipulator import virtual_drive deep
	exit' -machine C-BIOS_MSX2 || fail "diskmanipulator makes disks"

session 'CD SUB\\DEEP\rCD ..\rCD ..\rMD X\r' --hda "$tmp/made/720.dsk"
contains "a wrong .. still leads to the parent" "$screen" \
	$'A:\\SUB\\DEEP>CD ..\nA:\\SUB>CD ..\nA>MD X\nA>'

new_disk 0 32768 -F 16
session 'COPY ALL B:\rDEL ALL\rDIR\r' --hda "$tmp/full.dsk" --hdb "$disk"
holds "a file is read up to the last cluster" all "$tmp/full/all"
contains "and freed" "$screen" "0 files, 8170 KiB free"

if [ -d "${MSXIDE_ROMS-}/msxgl" ]; then
	cp --sparse=always "$MSXIDE_ROMS"/msxgl/*.dsk "$tmp/made"
	# Their programs never return to the prompt.
	LC_ALL=C sed -i 's/AUTOEXECBAT/AUTOEXECOFF/' "$tmp"/made/*_s_*.dsk
else
	skip "disks of MSXgl" "MSXIDE_ROMS has no folder msxgl"
fi

for disk in "$tmp"/made/*.dsk; do
	if [ "$disk" = "$tmp/made/table.dsk" ]; then
		agrees "${disk##*/}" 12 12 12
	else
		agrees "${disk##*/}" 12
	fi
done
run_openmsx 'cd $env(TMP)
	foreach disk [glob made/*.dsk] {
		virtual_drive $disk
		foreach part [expr {$disk == "made/table.dsk" ? {1 2 3} : {{}}}] {
			set folder out/[file tail $disk]$part
			file mkdir $folder
			diskmanipulator export virtual_drive$part $folder
		}
	}
	exit' -machine C-BIOS_MSX2 || fail "diskmanipulator reads them"

sums() {
	(cd "$1" && find . -maxdepth 1 -type f -exec cksum {} + | sort)
}

for folder in "$tmp"/out/*; do
	is "${folder##*/}: diskmanipulator finds the copies" \
		"$(sums "$folder/new")" "$(sums "$folder" | grep . || echo some files)"
done

finish
