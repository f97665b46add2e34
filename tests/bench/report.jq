# SPDX-License-Identifier: GPL-2.0-only OR MIT
# From the records of tests/bench/run to targets, tables and the plot's data.
# A figure is the median of its samples, one a round. With none it is null.

def median: sort | if length == 0 then null
	else (.[(length - 1) / 2 | floor] + .[length / 2 | floor]) / 2 end;
def ratio($ours; $theirs):
	[$ours, $theirs | median] | if all and .[1] > 0 then .[0] / .[1] else null end;

# To three significant digits, or whole.
def short:
	if . == null then "-"
	elif . >= 100 or . <= 0 then round | tostring
	else pow(10; 2 - (log10 | floor)) as $scale
		| (. * $scale | round) / $scale | tostring
	end;
def spread: if length == 0 then "-" else "\(median | short) (\(min | short)-\(max | short))" end;

# Each of these gives samples.
def name: "\(.path)/\(.loop)/\(.direction)/\(.sectors)";
def host($row; key): [.[].rows[]? | select(name == $row) | key];
def host($row): host($row; .mib_per_cpu_second);
def guest($device; $row):
	[.[].guest.rows[]? | select(.device == $device and name == $row) | .mib_per_second];
def usage($name; key): [.[].usage | select(.name == $name) | key];
def work($name; $side; key): [.[].work | select(.name == $name and .side == $side) | key * 1000];
def work($name; $side): work($name; $side; .cpu_seconds);
def copy_alone($side; key):
	(work("nextor boot"; $side; key) | median) as $boot
	| work("nextor copy"; $side; key) | map(. - $boot);

def at_least($goal; $unit): . + {$unit, goal: "at least \($goal)\($unit)", met: (.value >= $goal)};
def under($goal; $unit): . + {$unit, goal: "under \($goal)\($unit)", met: (.value < $goal)};
def times($what; $ours; $theirs): {$what, $ours, $theirs, value: ratio($ours; $theirs)};
def share($what; $ours; $theirs): times($what; $ours; $theirs) | .value |= if . then . * 100 else . end;
def sooner($what; $ours; $theirs): {$what, $ours, $theirs, value: ratio($theirs; $ours)};
def alone($what; $ours): {$what, $ours, theirs: [], value: ($ours | median)};

def ways: "read", "write";

def host_targets:
	(sooner("Nextor copies 4 MiB, against openMSX; CPU ms";
		copy_alone("msxide"; .cpu_seconds); copy_alone("openmsx"; .cpu_seconds)),
	 sooner("The same, without the time in the kernel";
		copy_alone("msxide"; .user_seconds); copy_alone("openmsx"; .user_seconds))
		| at_least(7; "x")),
	# The release was at 4.4x on a host with fast system calls.
	(sooner("The copy, against release 1.0; CPU ms";
		copy_alone("msxide"; .cpu_seconds); copy_alone("released"; .cpu_seconds))
		| at_least(1.6; "x")),
	(share("One-sector LDIR writes, against pwrite";
		host("embedded/ldir/write/1"); host("raw-pread/none/write/1")) | at_least(35; "%")),
	((["ldir", "read", 100], ["ldi", "read", 100], ["ldir", "write", 100], ["ldi", "write", 40])
			as [$loop, $way, $goal]
		| times("\($loop | ascii_upcase) \($way)s, against openMSX";
			host("embedded/\($loop)/\($way)/256"); host("openmsx/\($loop)/\($way)/256"))
		| at_least($goal; "x")),
	(("bytes", "beer", "8255") as $loop | ways as $way
		| times("`\($loop)` \($way)s, against release 1.0";
			host("embedded/\($loop)/\($way)/256"); host("released/\($loop)/\($way)/256"))
		| at_least(2; "x")),
	(times("The Z80, against libz80ex; MHz";
		[.[].mix.ours_mhz | values]; [.[].mix.libz80ex_mhz | values]) | at_least(4; "x")),
	(times("A frame of SCREEN 5, against openMSX; µs";
		[.[].video.window_us | values]; [.[].video.openmsx_us | values]) | under(1; "x")),
	(alone("CPU time to Nextor's prompt"; work("nextor boot"; "msxide")) | under(100; " ms")),
	(alone("Share of a core when idle"; usage("idle"; .cpu_seconds / .seconds * 100))
		| under(5; "%")),
	(alone("Resident memory, headless"; usage("idle"; .kib / 1024)) | under(32; " MiB")),
	# The allowance is for noise: ten times the size would show as 10x.
	(times("Memory, 2 TiB disk against 200 GiB; KiB";
		usage("2T attach"; .kib); usage("200G attach"; .kib)),
	 times("Attach time, likewise; ms";
		usage("2T attach"; .seconds * 1000); usage("200G attach"; .seconds * 1000))
		| under(1.25; "x"));

def guest_targets:
	(("loop", "ram") as $device | ways as $way
		| share("Engine alone, 128 KiB \($way)s on `\($device)`, against fio";
			guest($device; "kernel/none/\($way)/256");
			guest($device; "fio-io_uring/none/\($way)/256"))
		| at_least(90; "%")),
	(ways as $way | (1, 8, 256) as $sectors
		| share("LDIR, \($sectors)-sector \($way)s on `card`, against fio";
			guest("card"; "kernel/ldir/\($way)/\($sectors)");
			guest("card"; "fio-io_uring/none/\($way)/\($sectors)"))
		| at_least(90; "%")),
	(times("Engine alone, 1-sector reads on `loop`, against pread";
		guest("loop"; "kernel/none/read/1");
		[guest("loop"; "fio-psync/none/read/1", "raw-pread/none/read/1")] | max_by(median))
		| at_least(3; "x")),
	(ways as $way
		| times("LDIR \($way)s on `loop`, against `--unbatched`";
			guest("loop"; "kernel/ldir/\($way)/256");
			guest("loop"; "kernel-unbatched/ldir/\($way)/256"))
		| at_least(50; "x"));

def cells: [.what, (.ours, .theirs | spread), .goal] + if .value == null then ["-", "not measured"]
	else ["\(.value | short)\(.unit)", if .met then "met" else "missed" end]
	end;

def padded($width): . + " " * ([$width - length, 1] | max);
def target_lines:
	host_targets, guest_targets | cells
	| (.[0] | padded(57)) + (.[3] | padded(15)) + (.[4] | padded(10)) + .[5];

def table($headings; rows):
	$headings, ($headings | map("---")), rows | "| \(join(" | ")) |";
def target_table(targets): table(["Target", "msxide", "Other", "Goal", "Measured", ""]; targets | cells);

def machine_section:
	(.[].machine | values) as $m
	| "Measured on one of the \($m.cores) cores of an \($m.cpu) with Linux \($m.kernel),",
	"\($m.compiler) and openMSX \($m.openmsx), at a load of \($m.load).";

def targets_section: target_table(host_targets);

def work_section:
	table(["Work", "Emulated seconds", "msxide", "openMSX", "Ratio"];
		(["nextor boot", "Nextor boots"], ["nextor copy", "It boots and copies 4 MiB"],
		 ["own boot", "Our DOS boots"], ["own copy", "It boots and copies 4 MiB"],
		 ["zexdoc", "ZEXDOC, in part"]) as [$name, $what]
		| sooner($what; work($name; "msxide"); work($name; "openmsx")) as $pair
		| [$what, (work($name; "msxide"; .emulated_seconds / 1000) | median | short),
			($pair | (.ours, .theirs | spread), "\(.value | short)x")]);

def loops: "ldir", "ldi", "bytes";
def compared:
	{label: "msxide", path: "embedded"},
	{label: "libz80ex", path: "libz80ex"}, {label: "openMSX", path: "openmsx"};

def loops_section:
	table(["Loop", (compared | .label), "Real MSX, KiB/s"];
		(loops, "beer", "8255", "symbiface") as $loop | ways as $way
		| ["`\($loop)` \($way)",
			((compared | .path) as $path | host("\($path)/\($loop)/\($way)/256") | spread),
			(host("embedded/\($loop)/\($way)/256"; .msx_kib_per_second) | median | short)]);

def guest_section:
	([.[].guest | values][0] | "The guest ran Linux \(.kernel) under " +
	if .accelerator == "kvm" then "KVM."
	else "QEMU's TCG. **These figures come from software emulation**:\n" +
		"they compare one path with another, and say nothing of a real machine's speed."
	end), "", target_table(guest_targets);

# A heading, then a line for each group of bars.
def plot_data:
	["loop", (compared | .label), "pread or pwrite alone"],
	(loops as $loop | ways as $way
		| ["\($loop) \($way)",
			((compared | .path) as $path | host("\($path)/\($loop)/\($way)/256") | median),
			(host("raw-pread/none/\($way)/256") | median)])
	| @tsv;
