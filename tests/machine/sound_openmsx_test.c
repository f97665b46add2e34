// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * One cartridge plays notes in "msxide run --record-audio" and in openMSX, and
 * each note is compared for pitch, envelope and spectrum. Loudness is measured
 * against a tone of the PSG that comes first, so the chips' balance counts too.
 */
#include "kselftest_harness.h"
#include "lib/player.h"

#include <math.h>

#define MILLISECONDS(count) ((count) * (MSX_CLOCK_HZ / 1000))
#define LEAD_IN_MS 500
#define HELD_MS 300
#define RELEASED_MS 100
#define BOOT_SECONDS 6

#define ENVELOPE_WINDOW 0.05
#define LOWEST_HZ 100.0
#define HIGHEST_HZ 12800.0
#define BANDS 14 /* of half an octave */
/* Only what is within this much of a note's loudest is compared. */
#define RANGE_DB 25

#define SLOT_PORT 0xa8
#define SLOT_2_IN_PAGE_2 0xe4

struct tolerance {
	double cents, envelope_db, spectrum_db;
};

struct tune {
	struct script script;
	bool noisy[PLAYER_MAX_CAPTURES]; /* such a note has no pitch */
	size_t notes;
};

/* A recording, with what makes it comparable. */
struct take {
	struct recording recording;
	double onset, reference_power;
	struct spectrum spectrum;
};

static void note(struct tune *tune, bool noisy)
{
	script_mark(&tune->script, MARK_TIME);
	tune->noisy[tune->notes++] = noisy;
}

static void wait_ms(struct tune *tune, unsigned int count)
{
	script_delay(&tune->script, MILLISECONDS(count));
}

static void psg_note(struct tune *tune, uint8_t disabled, uint8_t volume)
{
	script_psg(&tune->script, 7, 0x80 | disabled);
	note(tune, !(disabled & 0x08));
	script_psg(&tune->script, 8, volume);
	wait_ms(tune, HELD_MS);
	script_psg(&tune->script, 8, 0);
	wait_ms(tune, RELEASED_MS);
}

static void psg_period(struct tune *tune, uint8_t index, unsigned int period)
{
	script_psg(&tune->script, index, period);
	script_psg(&tune->script, index + 1, period >> 8);
}

static void start_tune(struct tune *tune)
{
	*tune = (struct tune){};
	script_init(&tune->script, 1);
	script_mark(&tune->script, MARK_LISTEN);
	wait_ms(tune, LEAD_IN_MS);
	psg_period(tune, 0, 112);
	psg_note(tune, 0x3e, 15);
}

static double decibels(double ratio)
{
	return 10 * log10(ratio + 1e-12);
}

/* The greatest difference between two lists of powers, in decibels. */
static double distance(const double *ours, const double *theirs, size_t count)
{
	double loudest = 0, worst = 0, floor;

	for (size_t i = 0; i < count; i++)
		loudest = fmax(loudest, theirs[i]);
	floor = loudest * pow(10, -RANGE_DB / 10.0);
	for (size_t i = 0; i < count; i++)
		worst = fmax(worst, fabs(decibels((ours[i] + floor) /
						  (theirs[i] + floor))));
	return loudest ? worst : INFINITY;
}

static struct tolerance compare_note(struct take takes[2], double start,
				     bool noisy)
{
	enum {
		WINDOWS = (HELD_MS + RELEASED_MS) / 50
	};
	double envelopes[2][WINDOWS], bands[2][BANDS], peak, pitches[2];

	for (int t = 0; t < 2; t++) {
		struct take *take = &takes[t];
		const struct sound *sound = &take->recording.sound;
		double from = take->onset + start;

		/* The gaps keep a note's edges out, which come a little apart. */
		for (int i = 0; i < WINDOWS; i++)
			envelopes[t][i] =
				sound_power(sound,
					    from + i * ENVELOPE_WINDOW + 0.003,
					    ENVELOPE_WINDOW - 0.006) /
				take->reference_power;
		take_spectrum(&take->spectrum, sound, from, HELD_MS / 1000.0);
		for (int i = 0; i < BANDS; i++)
			bands[t][i] = band_power(&take->spectrum,
						 LOWEST_HZ * exp2(i / 2.0),
						 0.5) /
				      take->reference_power;
	}
	/* Vibrato splits a peak, so its mean is taken. */
	peak = peak_hz(&takes[1].spectrum, LOWEST_HZ, HIGHEST_HZ);
	for (int t = 0; t < 2; t++)
		pitches[t] = mean_hz(&takes[t].spectrum, peak * 0.98 - 20,
				     peak * 1.02 + 20);
	return (struct tolerance){
		noisy ? 0 : fabs(1200 * log2(pitches[0] / pitches[1])),
		distance(envelopes[0], envelopes[1], WINDOWS),
		distance(bands[0], bands[1], BANDS),
	};
}

static void calibrate(struct take *take)
{
	struct sound *sound = &take->recording.sound;

	take->onset = sound_onset(sound, 0.8 * LEAD_IN_MS / 1000);
	/* The two differ in how slowly a level settles back to zero. */
	sound_cut_bass(sound, LOWEST_HZ);
	sound_cut_bass(sound, LOWEST_HZ);
	take->reference_power = sound_power(sound, take->onset + 0.1, 0.1);
}

static void compare(struct __test_metadata *_metadata, struct tune *tune,
		    struct tolerance most)
{
	struct take *takes;
	struct player *player;
	uint64_t *times;

	if (!have_openmsx())
		SKIP(return, "openMSX is not installed");
	script_end(&tune->script);
	player = play_here(&tune->script, MACHINE_MSX2_PLUS);
	times = player->times;
	takes = calloc(2, sizeof(*takes));
	play_in_program(&tune->script,
			BOOT_SECONDS + (times[tune->notes - 1] - times[0]) /
					       MSX_CLOCK_HZ,
			&takes[0].recording);
	play_in_openmsx(&tune->script, MACHINE_MSX2, &takes[1].recording);
	calibrate(&takes[0]);
	calibrate(&takes[1]);
	for (size_t i = 0; i < tune->notes; i++) {
		struct tolerance off = compare_note(
			takes, (double)(times[i] - times[0]) / MSX_CLOCK_HZ,
			tune->noisy[i]);

		TH_LOG("note %2zu: %.2f cents, envelope %.2f dB, spectrum %.2f dB",
		       i, off.cents, off.envelope_db, off.spectrum_db);
		EXPECT_TRUE(off.cents <= most.cents &&
			    off.envelope_db <= most.envelope_db &&
			    off.spectrum_db <= most.spectrum_db);
	}
	recording_clear(&takes[0].recording);
	recording_clear(&takes[1].recording);
	free(takes);
	player_free(player);
}

TEST(psg_tones_noise_and_envelopes)
{
	struct tune tune;

	start_tune(&tune);
	for (unsigned int period = 23; period < 1000; period *= 3) {
		psg_period(&tune, 0, period);
		psg_note(&tune, 0x3e, 15);
	}
	psg_period(&tune, 0, 150);
	for (uint8_t volume = 13; volume > 5; volume -= 3)
		psg_note(&tune, 0x3e, volume);
	for (uint8_t period = 4; period < 32; period += 12) {
		script_psg(&tune.script, 6, period);
		psg_note(&tune, 0x37, 15);
	}
	psg_period(&tune, 11, 1400);
	for (uint8_t shape = 8; shape < 16; shape++) {
		script_psg(&tune.script, 13, shape);
		psg_note(&tune, 0x3e, 16);
	}
	/*
	 * Noise is random, and openMSX's YM2149 has a finer envelope. In its
	 * version 20, the lowest tone's loudness differs by 1.5 dB.
	 */
	compare(_metadata, &tune, (struct tolerance){ 2, 2, 4.5 });
}

/* @control is where the periods start. */
static void scc_notes(struct tune *tune, uint16_t waves, uint16_t control)
{
	struct script *script = &tune->script;

	for (uint8_t channel = 0; channel < 5; channel++) {
		unsigned int period = 110 + 130 * channel;
		uint8_t wave[32];

		for (size_t i = 0; i < sizeof(wave); i++)
			wave[i] = (i << channel % 2) * 5 +
				  script_random(script, 90) - 128;
		if (waves + channel * sizeof(wave) < control)
			script_store(script, waves + channel * sizeof(wave),
				     wave, sizeof(wave));
		script_poke(script, control + 2 * channel, period);
		script_poke(script, control + 2 * channel + 1, period >> 8);
		script_poke(script, control + 10 + channel, 15 - 2 * channel);
		note(tune, false);
		script_poke(script, control + 15, 1 << channel);
		wait_ms(tune, HELD_MS);
		script_poke(script, control + 15, 0);
		wait_ms(tune, RELEASED_MS);
	}
}

TEST(scc_channels_in_both_modes)
{
	struct tune tune;

	start_tune(&tune);
	tune.script.our_options = "--cart-type scc+";
	tune.script.openmsx_options = "-ext scc+";
	script_out(&tune.script, SLOT_PORT, SLOT_2_IN_PAGE_2);
	script_poke(&tune.script, 0x9000, 0x3f);
	scc_notes(&tune, 0x9800, 0x9880);
	script_poke(&tune.script, 0xbffe, 0x20);
	script_poke(&tune.script, 0xb000, 0x80);
	scc_notes(&tune, 0xb800, 0xb8a0);
	compare(_metadata, &tune, (struct tolerance){ 1, 0.7, 2.5 });
}

static const struct tolerance fm_tolerance = { 2, 1.5, 3 };

static void fm(struct tune *tune, uint8_t index, uint8_t value)
{
	script_out(&tune->script, MSX_MUSIC_SELECT_PORT, index);
	script_out(&tune->script, MSX_MUSIC_WRITE_PORT, value);
}

/* The two take different times to boot, so vibrato is brought into step. */
static void start_fm_tune(struct tune *tune)
{
	start_tune(tune);
	tune->script.openmsx_commands = "plug_exact_fm";
	fm(tune, OPLL_TEST, OPLL_TEST_RESTART);
	fm(tune, OPLL_TEST, 0);
}

/* Holds the bits of @keys in a register, lets go, and waits for silence. */
static void fm_note(struct tune *tune, uint8_t index, uint8_t rest,
		    uint8_t keys, bool noisy)
{
	note(tune, noisy);
	fm(tune, index, rest | keys);
	wait_ms(tune, HELD_MS);
	fm(tune, index, rest);
	wait_ms(tune, RELEASED_MS);
}

/* The channel is then turned down, so that its tail is not in the next note. */
static void fm_play(struct tune *tune, uint8_t voice, uint8_t volume,
		    uint8_t control)
{
	uint8_t channel = tune->notes % OPLL_CHANNELS;

	fm(tune, OPLL_VOICE_AND_VOLUME + channel, voice << 4 | volume);
	fm(tune, OPLL_FREQUENCY + channel, 0x22 + 9 * voice);
	fm_note(tune, OPLL_CONTROL + channel, control, OPLL_CONTROL_KEY, false);
	fm(tune, OPLL_VOICE_AND_VOLUME + channel, 0x1f);
}

TEST(fm_instruments)
{
	struct tune tune;

	start_fm_tune(&tune);
	for (uint8_t voice = 1; voice < 16; voice++)
		fm_play(&tune, voice, 0, 0x09);
	for (uint8_t voice = 1; voice < 16; voice++)
		fm_play(&tune, voice, 2,
			OPLL_CONTROL_SUSTAIN | (voice % 2 ? 0x07 : 0x0b));
	compare(_metadata, &tune, fm_tolerance);
}

TEST(fm_user_voices)
{
	/* Random, but within what sounds in a short note. */
	static const uint8_t keep[] = { 0xf3, 0xf3, 0xdf, 0x5f,
					0x77, 0x73, 0x7f, 0x37 };
	static const uint8_t force[] = { 0x00, 0x01, 0x08, 0x00,
					 0x80, 0x84, 0x00, 0x00 };
	struct tune tune;

	start_fm_tune(&tune);
	for (int i = 0; i < 30; i++) {
		for (size_t at = 0; at < OPLL_VOICE_SIZE; at++)
			fm(&tune, OPLL_USER_VOICE + at,
			   (script_random(&tune.script, 256) & keep[at]) |
				   force[at]);
		fm_play(&tune, 0, 0, 0x07 + 2 * (i % 2));
	}
	compare(_metadata, &tune, fm_tolerance);
}

TEST(fm_drums)
{
	static const uint8_t frequencies[] = { 0x20, 0x50, 0xc0 };
	static const uint8_t controls[] = { 0x05, 0x05, 0x01 };
	struct tune tune;

	start_fm_tune(&tune);
	for (uint8_t volumes = 0; volumes <= 0x21; volumes += 0x21) {
		for (int i = 0; i < 3; i++) {
			fm(&tune, OPLL_FREQUENCY + 6 + i, frequencies[i]);
			fm(&tune, OPLL_CONTROL + 6 + i, controls[i]);
			fm(&tune, OPLL_VOICE_AND_VOLUME + 6 + i, volumes);
		}
		for (uint8_t key = 0x10; key; key >>= 1)
			fm_note(&tune, OPLL_RHYTHM, OPLL_RHYTHM_ON, key,
				key & 0x0b);
	}
	/* The two filter the top octave differently, where the cymbal is. */
	compare(_metadata, &tune, (struct tolerance){ 10, 2, 4 });
}

TEST_HARNESS_MAIN
