#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only OR MIT
# image ls, get, put, mkdir, rm and copy, against mtools, fsck.fat and our DOS.
. tests/lib/tap.sh
. tests/lib/dos.sh

export LC_ALL=C.UTF-8
from=$tmp/from

image() {
	build/msxide image "$1" "$disk" "${@:2}"
}

# refused NAME TEXT ACTION ARGUMENT...: in one line, and the disk is unchanged.
refused() {
	cp "$disk" "$tmp/before"
	run image "${@:3}"
	if [[ $status != 0 && $stderr == *"$2"* && $stderr != *$'\n'* ]] &&
		cmp -s "$disk" "$tmp/before"; then
		pass "$1 is refused"
	else
		fail "$1 is refused" "status $status: $stderr"
	fi
}

# fetched PATH prints where `image get` has put it.
fetched() {
	rm -rf "$tmp/back"
	image get "$1" "$tmp/back"
	echo "$tmp/back"
}

mkdir -p "$from/Sub folder/empty"
noise 1 70000 >"$from/DATA.BIN"
for name in a.txt ReadMe.md 'café au lait.txt' '[a];b' .hidden x.tar.gz 漢字.txt \
	ABCDEF123.TXT ABCDEF~1.TXT "$(printf 'x%.0s' {1..255})" thirteen.char; do
	echo "$name" | tee "$from/$name" >"$from/Sub folder/$name"
done
rm "$from/Sub folder/ABCDEF~1.TXT" # which mcopy would drop
: >"$from/nothing"
# Past the end of a 32-bit time_t.
touch -d '2099-12-31 23:59:58' "$from/DATA.BIN"

for width in 12 16; do
	new_disk 2048 $((width == 12 ? 2000 : 8000)) -F $width -s 1
	free=$(image ls)
	image put "$from" 'A:/Top'
	is_clean "FAT$width: put leaves a clean volume"
	rm -rf "$tmp/back"
	mcopy -s -i "$volume" ::Top "$tmp/back"
	check "  from which mtools reads the same" diff -r "$from" "$tmp/back"
	mcopy -sm -i "$volume" "$tmp/back/Sub folder" ::
	check "  get reads what mtools wrote" diff -r "$from/Sub folder" "$(fetched '/sub FOLDER')"
	image rm 'a:\top\CAFÉ AU LAIT.TXT'
	image rm top/thirte~1.cha
	noise 2 90000 >"$tmp/larger"
	image put "$tmp/larger" top/a.txt
	image put "$tmp/larger" 'top/a name for the gap'
	holds "  a file is replaced" top/a.txt "$tmp/larger"
	check "  one in pieces is read" cmp "$(fetched 'top/../top/a name for the gap')" "$tmp/larger"
	is_clean "  and the volume is still clean"
	image rm --recursive top
	image rm --recursive 'Sub folder'
	is "  rm gives all back" "$(image ls)$(complaints)" "$free"
done

image put "$from/." A:
is "get keeps times" "$(date -r "$(fetched data.bin)" +%F_%T)" 2099-12-31_23:59:58
is "ls shows a file" "$(image ls data.bin)" "2099-12-31 23:59 ---      70000 DATA.BIN"
contains "and both names" "$(image ls)" "CAFEAU~1.TXT  café au lait.txt"
is "get writes to standard output" "$(image get a.txt -)" a.txt
image mkdir 'GAMES/Deep ér'
image put "$from/a.txt" games/deeper~1/
is "mkdir makes the folders on the way" "$(mtype -i "$volume" '::GAMES/Deep ér/a.txt')" a.txt

mattrib -i "$volume" +r ::a.txt
refused "a missing file" "has no absent" get absent "$tmp/x"
refused "a missing drive" "its last is A:" ls B:
refused "a file as a folder" "is a file" put "$from/a.txt" data.bin/x
refused "a missing folder" "image mkdir" put "$from/a.txt" absent/
refused "a bad name" "FAT does not allow" mkdir 'new/a*b'
refused "a second mkdir" "already has" mkdir games
refused "removing a full folder" --recursive rm games
refused "removing a drive" "whole drive" rm --recursive A:/
refused "removing a read-only file" --force rm a.txt
refused "replacing one" --force put "$from/a.txt" /
refused "a folder over a file" "has a file of that name" put "$from" data.bin
refused "the disk into itself" "the disk itself" put "$disk" /
refused "a file over its own disk" "would overwrite a disk" get a.txt "$disk"
truncate -s 40M "$tmp/large"
refused "a file that does not fit" "free; remove" put "$tmp/large" /
refused "a missing operand" "takes DISK HOSTPATH PATH" put "$from"
exec 8<"$disk" && flock 8
refused "a locked disk" busy put "$from/DATA.BIN" /
refused "even to list" busy ls
exec 8<&-
check "--force removes a read-only file" image rm --force a.txt

# Each kill comes one write later. The old file or the new one must be whole.
new_disk 0 2000 -s 1
mkdir "$tmp/more"
for i in {1..20}; do echo "$i" >"$tmp/more/file number $i"; done
image put "$from/DATA.BIN" / && image mkdir more && image put "$from/DATA.BIN" more/old
cp "$tmp/larger" "$tmp/more/old"
cp "$disk" "$tmp/start"
if strace -o /dev/null true 2>/dev/null; then
	harm=
	for ((i = 20; i < 99; i++)); do
		cp "$tmp/start" "$disk"
		(strace -o /dev/null -e inject=pwrite64:signal=KILL:when=$i \
			build/msxide image put "$disk" "$tmp/more" /) 2>/dev/null && break
		mtype -i "$disk" ::more/old >"$tmp/old"
		{ cmp -s "$tmp/old" "$tmp/larger" || cmp -s "$tmp/old" "$from/DATA.BIN"; } &&
			image put "$tmp/more" / && diff -r "$tmp/more" "$(fetched more)" || harm+=" $i"
	done 2>/dev/null
	is "a kill at any write loses nothing" "$((i > 30 && i < 99))$harm" 1
else
	skip "a kill at any write loses nothing" "strace cannot run"
fi

# Damage: a loop, a link out of range, a shared cluster, a folder inside itself.
cp "$tmp/start" "$disk"
root=$(fat_offset 2)
for damage in "515 3 0x002003" "1800 2 0xeeee" "$((root + 58)) 2 2" \
	"$((root + 512 * 32 + 137 * 512 + 64 + 11)) 1 16"; do
	cp "$tmp/start" "$disk"
	# shellcheck disable=SC2086
	poke $damage
	refused "writing after damage at ${damage%% *}" "is damaged" mkdir new
done
cp "$tmp/start" "$disk"
poke 515 3 0x002003
run image get / "$tmp/saved"
is "get saves what is sound, and names the rest" \
	"$status $(cd "$tmp/saved" && find . -type f) $(grep -c 'DATA.BIN is damaged' <<<"$stderr")" \
	"1 ./more/old 1"

new_disk 0 2000 -s 1
root=$(fat_offset 2)
printf '../../X    ' | dd of="$disk" bs=1 seek="$root" conv=notrunc status=none
printf '\x83\x5c\x8a\xbf    BAS' | dd of="$disk" bs=1 seek=$((root + 32)) conv=notrunc status=none
printf 'CAF\x90       ' | dd of="$disk" bs=1 seek=$((root + 64)) conv=notrunc status=none
printf 'GARBAGE' | dd of="$disk" bs=1 seek=$((root + 128)) conv=notrunc status=none
is "names come out safe, and from the MSX's code pages" "$(cd "$(fetched /)" && echo *)" \
	"CAFÉ ______X ソ漢.BAS"
image put "$from/a.txt" /
is "bytes past a folder's end stay out of it" "$(image ls | grep -c GARBAGE)" 0
new_disk 0 2000 -s 1
image put "$tmp/back/ソ漢.BAS" /
check "a Shift-JIS name goes back as it was" env LC_ALL=C grep -qaF $'\x83\x5c\x8a\xbf    BAS' "$disk"

rm "$disk"
build/msxide image create "$disk" --size 8M --partitions 8 --table sunrise
image put "$from/DATA.BIN" b: && image put "$from/a.txt" 8:
volume=$disk@@$((2049 * 512))
holds "a letter finds its partition" data.bin "$from/DATA.BIN"
start=0 volume=$disk@@$((14337 * 512))
holds "a number finds one that has no letter" a.txt "$from/a.txt"
poke 478 1 1
refused "a protected partition" "protects it" rm b:data.bin
check "  but it is read" cmp "$(fetched b:data.bin)" "$from/DATA.BIN"

copy() {
	run build/msxide image copy "$@"
}

truncate -s 20G "$disk"
echo end | dd of="$disk" bs=1 seek=$(((20 << 30) - 4)) conv=notrunc status=none
copy "$disk" "$tmp/a cöpy"
check "copy makes the same disk" qemu-img compare -f raw -F raw "$disk" "$tmp/a cöpy"
check "and keeps its holes" test "$(du -k "$tmp/a cöpy" | cut -f 1)" -lt 1024
copy "$tmp/start" "$tmp/a cöpy"
contains "it replaces no file" "$status $stderr" "1 msxide: $tmp/a cöpy exists"
copy "$tmp/start" "$tmp/a cöpy" --force
check "but by --force" cmp "$tmp/start" "$tmp/a cöpy"
copy "$disk" "$disk" --force
contains "and never its source" "$status $stderr" "the same disk"
copy "$disk" /dev/msxide-no-such-card
contains "a mistyped device is no file name" "$status $stderr" "no such device"
gzip -k "$tmp/start"
copy "$tmp/start.gz" "$tmp/new"
contains "an archive is refused" "$status $stderr" gunzip

finish
