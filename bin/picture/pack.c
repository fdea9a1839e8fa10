#include "picture/pack.h"

#include <ctype.h>

#include "common/tool.h"
#include "picture/frame.h"

enum { BYTES_A_LINE = 12 };

static void begin_array(const char *name, struct byte_layout layout)
{
	char text[LAYOUT_TEXT_MAX];

	byte_layout_describe(layout, text);
	printf("/* %s; %zu bytes a frame */\n", text, byte_layout_size(layout));
	printf("static const unsigned char %s[] = {\n", name);
}

static void print_bytes(const uint8_t *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++) {
		printf("%c0x%02x,", i % BYTES_A_LINE ? ' ' : '\t', bytes[i]);
		if ((i + 1) % BYTES_A_LINE == 0 || i + 1 == size)
			putchar('\n');
	}
}

static void check_size(struct packer *packer, struct byte_layout layout)
{
	const struct byte_layout first = packer->first;

	if (packer->said_sizes_differ ||
	    (layout.width == first.width && layout.height == first.height))
		return;
	warn("warning: a frame of %dx%d follows one of %dx%d, and packed bytes do not say where each starts; --area gives all one size",
	     layout.width, layout.height, first.width, first.height);
	packer->said_sizes_differ = true;
}

void pack_frame(struct packer *packer, const struct vfd_bitmap *picture)
{
	const struct img_config *config = packer->config;
	struct frame frame = { *picture, vfd_bitmap_area(picture) };
	struct byte_layout layout = config->layout;
	uint8_t bytes[VFD_MAX_WIDTH * VFD_MAX_HEIGHT / 8];

	if (config->blanks)
		frame_place(&frame, config, picture);
	layout.width = vfd_rect_width(frame.area);
	layout.height = vfd_rect_height(frame.area);
	if (!packer->first.width) {
		packer->first = layout;
		if (config->array)
			begin_array(config->array, layout);
	}
	check_size(packer, layout);

	const size_t size = vfd_bitmap_pack(&frame.screen, frame.area, layout.packing, bytes);

	for (size_t i = 0; layout.lsb_first && i < size; i++)
		bytes[i] = vfd_reverse_bits(bytes[i]);
	if (config->array)
		print_bytes(bytes, size);
	else
		fwrite(bytes, 1, size, stdout);
	flush_stdout();
}

/* Not plain NAME_WIDTH, which a program that includes the array may well have defined itself. */
static void print_side(const char *name, const char *side, int dots)
{
	printf("#define ");
	for (; *name; name++)
		putchar(toupper((unsigned char)*name));
	printf("_%s_DOTS %d\n", side, dots);
}

void pack_finish(const struct packer *packer)
{
	const char *name = packer->config->array;

	if (!name)
		return;
	puts("};");
	print_side(name, "WIDTH", packer->first.width);
	print_side(name, "HEIGHT", packer->first.height);
}
