/* Puts vfd-text's text on the screen, once or again and again. Failures end the tool. */
#ifndef WRITER_H
#define WRITER_H

#include "common/output.h"
#include "text/text.h"

struct text_config {
	const char *device;
	struct vfd_style style;
	bool uses_lcd;
	struct vfd_lcd_text lcd;
	bool follows, scrolls, loops;
	bool chooses_font, is_strict;
	bool takes_one_row; /* of a place that has room for more */
	int64_t period;
	int64_t page_time; /* or 0 */
	char **words;      /* NULL to read standard input */
	int word_count;
};

/* Starts zeroed. */
struct writer {
	const struct text_config *config;
	struct output output;
	struct vfd_style style; /* the config's, fitted to the text */
	struct vfd_lcd_text lcd;
	struct vfd_text text;
	struct vfd_layout layout;
	bool has_pages; /* the feed is no log, so its older lines matter too */
	bool said_cut, said_lacking, said_out_of_glyphs, said_shared, said_misread, said_split;
};

void writer_begin(struct writer *writer, const struct text_config *config);
/* Settles the area and the height of a line. Call it once the text is read, or before a feed. */
void writer_fit_style(struct writer *writer);
/* Lays the text out, and returns whether it is too long for its place. */
bool writer_lay_out(struct writer *writer);
/* Sends what was laid out. */
void writer_show(struct writer *writer);
/* Each kind of warning comes once, however long a feed runs. With --strict it is an error. */
void writer_report(struct writer *writer, bool cut, char32_t lacking);
/* Warns if that text seems to be in another encoding than it was read in. */
void writer_check_encoding(struct writer *writer, const struct vfd_text *text);

#endif
