#include "common/preview.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "common/tool.h"
#include "text/unicode.h"

static int terminal_columns(void)
{
	const char *columns = getenv("COLUMNS");
	struct winsize size;
	int count;

	if (columns && vfd_parse_int("COLUMNS", columns, 10, 9999, &count, NULL))
		return count;
	if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) < 0)
		return 9999;
	return size.ws_col >= 10 ? size.ws_col : 80;
}

static bool is_lit(const struct vfd_bitmap *dots, struct vfd_rect area, int x, int y)
{
	return x <= area.x2 && y <= area.y2 && vfd_bitmap_get(dots, x, y);
}

/* Half blocks hold 1x2 dots, and Braille 2x4. */
static void print_cell(const struct vfd_bitmap *dots, struct vfd_rect area, int x, int y,
		       bool braille)
{
	static const uint8_t braille_bit[] = { 0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80 };
	char32_t cell = U" ▀▄█"[is_lit(dots, area, x, y) + 2 * is_lit(dots, area, x, y + 1)];
	char bytes[4];

	if (braille) {
		cell = 0x2800;
		for (int i = 0; i < 8; i++)
			cell |= is_lit(dots, area, x + i % 2, y + i / 2) ? braille_bit[i] : 0;
	}
	fwrite(bytes, 1, vfd_utf8_write(cell, bytes), stdout);
}

static void print_rule(const char *left, const char *caption, int width, const char *right)
{
	const char *shown = (int)strlen(caption) <= width ? caption : "";

	printf("%s%s", left, shown);
	for (int i = (int)strlen(shown); i < width; i++)
		fputs("─", stdout);
	printf("%s\n", right);
}

/* This and the next two return how many lines they have printed. */
static int print_panel(const struct vfd_bitmap *dots, struct vfd_rect area, bool braille,
		       const char *caption)
{
	const int across = braille ? 2 : 1, cells = (vfd_rect_width(area) + across - 1) / across;
	const bool colour = wants_colour(STDOUT_FILENO);
	int lines = 2;

	print_rule("┌", "", cells, "┐");
	for (int y = area.y1; y <= area.y2; y += 2 * across, lines++) {
		fputs(colour ? "│\033[96;40m" : "│", stdout);
		for (int x = area.x1; x <= area.x2; x += across)
			print_cell(dots, area, x, y, braille);
		fputs(colour ? "\033[m│\n" : "│\n", stdout);
	}
	print_rule("└", caption, cells, "┘");
	return lines;
}

static int print_ascii(const struct vfd_bitmap *dots, struct vfd_rect area)
{
	for (int y = area.y1; y <= area.y2; y++) {
		for (int x = area.x1; x <= area.x2; x++)
			putchar(vfd_bitmap_get(dots, x, y) ? '#' : '.');
		putchar('\n');
	}
	return vfd_rect_height(area);
}

static int print_panels(const struct vfd_bitmap *dots, struct vfd_rect area, const char *title)
{
	const int room = terminal_columns() - 2, width = vfd_rect_width(area);
	/* Where even Braille is too wide, the screen is cut into panels and no dot is lost. */
	const int panels = (width + 2 * room - 1) / (2 * room);
	const int panel_width = ((width + panels - 1) / panels + 1) / 2 * 2;
	int lines = 0;

	for (int x = area.x1; x <= area.x2; x += panel_width) {
		const struct vfd_rect panel = { x, area.y1, VFD_MIN(x + panel_width - 1, area.x2),
						area.y2 };
		char caption[120];

		snprintf(caption, sizeof(caption), " %s ", title);
		if (panels > 1)
			vfd_append(caption, sizeof(caption), "x %d-%d ", panel.x1, panel.x2);
		lines += print_panel(dots, panel, width > room, caption);
	}
	return lines;
}

void preview_print(struct preview *preview, const struct vfd_bitmap *dots, struct vfd_rect area)
{
	if (preview->lines_printed && isatty(STDOUT_FILENO))
		printf("\033[%dA\r", preview->lines_printed);
	if (preview->ascii)
		preview->lines_printed = print_ascii(dots, area);
	else
		preview->lines_printed = print_panels(dots, area, preview->caption);
	flush_stdout();
}
