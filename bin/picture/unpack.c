#include "picture/unpack.h"

#include <ctype.h>
#include <string.h>

#include "dump/dump.h"
#include "picture/frame-store.h"
#include "picture/head.h"

/* Each takes a whole bitmap in a temporary file, however few its own bytes are. */
enum { KEPT_FRAMES_MAX = 32768 };

struct reading {
	const struct unpacker *unpacker;
	const struct input *input;
	struct frame_store *held; /* or NULL, to pass each picture on at once */
	uint64_t total;
	uint8_t bytes[VFD_MAX_WIDTH * VFD_MAX_HEIGHT / 8];
};

static unsigned flags_of(struct byte_layout layout)
{
	return (layout.packing.vertical ? VFD_BYTES_VERTICAL : 0U) |
	       (layout.packing.by_columns ? VFD_BYTES_BY_COLUMNS : 0U) |
	       (layout.lsb_first ? VFD_BYTES_LSB_FIRST : 0U);
}

static void check_frame_count(const struct reading *reading)
{
	const struct byte_layout layout = reading->unpacker->layout;
	const bool are_kept = reading->held || !reading->input->live;

	if (are_kept && reading->total / byte_layout_size(layout) > KEPT_FRAMES_MAX)
		die(VFD_BAD_INPUT,
		    "%s has over %d frames of %dx%d dots: check the size, or send them through a pipe as raw bytes",
		    reading->input->name, KEPT_FRAMES_MAX, layout.width, layout.height);
}

static void end_picture(const struct reading *reading)
{
	check_frame_count(reading);

	const struct unpacker *unpacker = reading->unpacker;
	const struct byte_layout layout = unpacker->layout;
	struct vfd_bitmap *made =
		vfd_bitmap_from_bytes(layout.width, layout.height, flags_of(layout), reading->bytes,
				      byte_layout_size(layout), &failure);

	must(made);

	const struct vfd_bitmap picture = *made;

	vfd_bitmap_free(made);
	if (reading->held)
		frame_store_add(reading->held, &picture);
	else
		unpacker->take(unpacker->context, &picture);
}

static void take_bytes(void *context, const uint8_t *bytes, size_t size)
{
	struct reading *reading = context;
	const size_t frame_size = byte_layout_size(reading->unpacker->layout);

	for (size_t i = 0; i < size; i++) {
		reading->bytes[reading->total % frame_size] = bytes[i];
		reading->total++;
		if (reading->total % frame_size == 0)
			end_picture(reading);
	}
}

static void read_raw(struct reading *reading, struct input *input)
{
	const size_t frame_size = byte_layout_size(reading->unpacker->layout);

	while (!stop_signal) {
		const size_t size = input_read(input, reading->bytes, frame_size);

		reading->total += size;
		if (size < frame_size)
			return;
		end_picture(reading);
	}
}

static bool has_hex_list(const char *text)
{
	const char *first = strstr(text, ", 0x");

	return first && strstr(first + 1, ", 0x");
}

static bool is_ascii_up_to_comment(const char *text)
{
	for (const char *at = text; *at; at++) {
		const bool starts_word = at == text || isspace((unsigned char)at[-1]);

		if (*at == '#' && starts_word)
			return true;
		if (*at == '/' && (at[1] == '*' || at[1] == '/'))
			return true;
		if ((unsigned char)*at >= 0x7F)
			return false;
	}
	return true;
}

static bool may_be_text(const struct head *head)
{
	return head->is_text && (is_ascii_up_to_comment(head->text) || head_has_array(head));
}

static bool may_be_dump(const char *text)
{
	const char *digits = "0123456789abcdefABCDEF";
	const bool is_all_digits = !text[strspn(text, digits)];

	return strpbrk(text, digits) && (is_all_digits || strpbrk(text, " \n\r,"));
}

/* A feed of bytes is not kept waiting for more than its first frame. */
static bool is_text(struct head *head, struct input *input, size_t frame_size)
{
	head_peek(head, input, input_peek(input, frame_size));
	/* A stray control character must not turn the source of an array into dots. */
	if (has_hex_list(head->text))
		return true;
	/* Less than that may be a byte order mark alone. */
	if (!may_be_text(head) && input->end - input->at >= 4)
		return false;
	input->endless_hint =
		"the input looks like text, which is drawn only when it ends; a feed must be raw bytes";
	head_peek(head, input, HEAD_SIZE);
	if (!may_be_text(head))
		return false;

	const char *text = head->text;
	const bool is_declaration = strchr(text, '=') && strchr(text, '{') && strchr(text, '}');

	/* Bytes can look like text by chance, but a frame as text is longer than as bytes. */
	if (input_peek(input, frame_size + 1) == frame_size && !is_declaration)
		return false;
	return is_declaration || head_has_array(head) || may_be_dump(text);
}

static void refuse_picture_file(struct input *input, size_t frame_size)
{
	const size_t size = input_peek(input, frame_size);
	const uint8_t *c = input->at;
	const bool is_png = size >= 6 && memcmp(c, "\x89PNG\r\n", 6) == 0;
	const bool is_pnm = size >= 4 && c[0] == 'P' && c[1] >= '1' && c[1] <= '6' &&
			    c[2] == '\n' && (c[3] == '#' || (c[3] >= '1' && c[3] <= '9'));

	if (is_png || is_pnm)
		die(VFD_BAD_INPUT, "%s is a picture, not packed bytes: leave --unpack out",
		    input->name);
}

static void check_total(const char *name, struct byte_layout layout, uint64_t total)
{
	struct byte_layout other = layout;
	char hint[LAYOUT_TEXT_MAX] = "";

	if (total && total % byte_layout_size(layout) == 0)
		return;
	other.packing.vertical = !layout.packing.vertical;
	if (total == byte_layout_size(other))
		snprintf(hint, sizeof(hint), "; they fit --packing %s",
			 other.packing.vertical ? "vertical" : "horizontal");
	die(VFD_BAD_INPUT, "%s: %llu byte%s, but a frame of %dx%d dots takes %zu %s ones%s", name,
	    (unsigned long long)total, vfd_plural(total), layout.width, layout.height,
	    byte_layout_size(layout), layout.packing.vertical ? "vertical" : "horizontal", hint);
}

static void compare_layout(const char *name, const char *evidence, struct byte_layout stated,
			   struct byte_layout layout)
{
	char given_options[LAYOUT_TEXT_MAX], stated_options[LAYOUT_TEXT_MAX];

	byte_layout_options(layout, given_options);
	byte_layout_options(stated, stated_options);
	if (strcmp(given_options, stated_options) != 0)
		warn("warning: %s, %s needs %s", evidence, name, stated_options);
}

/* Returns whether it is one of our own arrays, whose comment tells its layout. */
static bool check_comment(const char *name, const struct head *head, struct byte_layout layout)
{
	struct byte_layout own;

	if (!byte_layout_find(head->text, &own))
		return false;
	compare_layout(name, "by its comment", own, layout);
	return true;
}

/* A size in others' source may be the screen's, so it counts only if the bytes fill it. */
static void check_named_size(const char *name, const struct head *head, struct byte_layout layout,
			     uint64_t total)
{
	struct byte_layout named = byte_layout_guess(head->text);

	if (!named.width)
		return;
	if (head_has_xbm_name(head) && byte_layout_size(named) == total) {
		named.lsb_first = true;
		compare_layout(name, "as an XBM", named, layout);
		return;
	}
	named.packing = layout.packing;
	named.lsb_first = layout.lsb_first;
	if (byte_layout_size(named) == total)
		compare_layout(name, "by the size that it names", named, layout);
}

void unpack_input(const struct unpacker *unpacker, struct input *input)
{
	static struct frame_store held;
	static struct head head;
	const struct byte_layout layout = unpacker->layout;
	const size_t frame_size = byte_layout_size(layout);
	struct reading reading = { .unpacker = unpacker, .input = input };
	bool expects_frames = unpacker->expects_frames;

	held.count = 0;
	refuse_picture_file(input, frame_size);
	if (is_text(&head, input, frame_size)) {
		const bool is_ours = check_comment(input->name, &head, layout);

		expects_frames |= is_ours;
		reading.held = &held;
		dump_read_hex((struct dump_sink){ .bytes = take_bytes, .context = &reading },
			      input);
		if (!is_ours)
			check_named_size(input->name, &head, layout, reading.total);
	} else {
		expects_frames |= input->live;
		input->endless_hint = NULL;
		read_raw(&reading, input);
	}
	if (stop_signal)
		return;
	check_total(input->name, layout, reading.total);
	/* Too small a size looks just like that. */
	if (reading.total > frame_size && !expects_frames)
		warn("warning: %s holds %llu frames of %dx%d dots, not one; if that is meant, give --fps",
		     input->name, (unsigned long long)(reading.total / frame_size), layout.width,
		     layout.height);
	for (size_t i = 0; i < held.count && !stop_signal; i++) {
		struct vfd_bitmap picture;

		frame_store_get(&held, i, &picture);
		unpacker->take(unpacker->context, &picture);
	}
}
