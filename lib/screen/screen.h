/*
 * What a glass shows, as far as the bytes sent to it tell. We don't know the ROM's shapes, so a
 * character stays a character. A screen holds no pointers and no bools, so that a file can hold it.
 */
#ifndef VFD_SCREEN_H
#define VFD_SCREEN_H

#include "proto/scanner.h"
#include "screen/modes.h"
#include "text/text.h"

enum {
	VFD_SCREEN_CHARACTERS = 1024,
	VFD_WIDEST_ROM_GLYPH = 20,
	VFD_FIRST_ROM_CODE = 0x10, /* those below are a 7806's user glyphs */
	VFD_LCD_EXTENDED = 0x100,
};

/* What a power cut undoes though it draws nothing: each its command's argument, or VFD_UNSET. */
struct vfd_settings {
	int brightness, power, lcd_lines;
};

enum vfd_dd_ram {
	VFD_DD_UNKNOWN,
	VFD_DD_CLEAR_OWED, /* unknown: an lcd-clear was left out, so that nothing would blink */
	VFD_DD_BLANK,
	VFD_DD_ALONE, /* the glass shows DD RAM and nothing else; which dots those are is unknown */
	VFD_DD_MIXED, /* it holds text that we don't follow */
};

struct vfd_lcd_memory {
	int state;               /* enum vfd_dd_ram */
	int16_t dd[128];         /* codes, with VFD_LCD_EXTENDED; they count if blank or alone */
	int16_t cg[VFD_CG_SIZE]; /* or VFD_UNSET */
};

enum vfd_lock_state { VFD_LOCK_UNKNOWN, VFD_LOCKED, VFD_UNLOCKED };

/* A locked or full EEPROM ignores writes, so a macro is known only after an unlock and an erase. */
struct vfd_known_macros {
	int lock;       /* enum vfd_lock_state */
	int used;       /* bytes written since the erase, or VFD_UNSET */
	unsigned known; /* a bit for each slot */
	uint8_t size[VFD_MACRO_SLOTS];
	uint8_t body[VFD_MACRO_SLOTS][VFD_MACRO_MAX + 1];
};

struct vfd_screen {
	/*
	 * A dot is plain, part of a glyph, or unknown. lit is the state of a plain dot. Of the
	 * others it tells whether they have been inverted.
	 */
	struct vfd_bitmap lit, known, in_glyph;
	struct vfd_bitmap stale; /* not written since a refresh last fell due */
	/*
	 * Gathers each dot that a command writes or may write, with any pen. The caller clears it.
	 * LCD text counts for its cell as if unshifted, and what only repaints cells does not
	 * count.
	 */
	struct vfd_bitmap written;
	int refresh_owed;    /* to the settings and the LCD */
	int own_glyphs;      /* text is drawn as plain dots, in our look-alike fonts */
	int without_windows; /* no command of A8 firmware has come since a reset */
	struct vfd_modes modes;
	struct vfd_modes intended; /* as the streams were written, before anything was left out */
	struct vfd_settings settings;
	struct vfd_lcd_memory lcd;
	struct vfd_known_macros macros;
	/* In the order of writing. A glyph's dot belongs to the last character over it. */
	int count;
	struct vfd_rom_character character[VFD_SCREEN_CHARACTERS];
};

/* Takes from the earlier settings those that are unknown. */
void vfd_settings_inherit(struct vfd_settings *settings, const struct vfd_settings *earlier);
void vfd_lcd_memory_blank(struct vfd_lcd_memory *lcd);
void vfd_lcd_forget_glyphs(struct vfd_lcd_memory *lcd);

/* Whether we know what DD RAM holds. */
static inline bool vfd_lcd_is_followed(const struct vfd_lcd_memory *lcd)
{
	return lcd->state == VFD_DD_BLANK || lcd->state == VFD_DD_ALONE;
}

/* Whether it is unknown, and so may well be blank. */
static inline bool vfd_lcd_is_unknown(const struct vfd_lcd_memory *lcd)
{
	return lcd->state == VFD_DD_UNKNOWN || lcd->state == VFD_DD_CLEAR_OWED;
}

/* Once graphics lie over LCD text, the glass no longer shows DD RAM alone. */
static inline void vfd_lcd_cover(struct vfd_lcd_memory *lcd)
{
	if (lcd->state == VFD_DD_ALONE)
		lcd->state = VFD_DD_MIXED;
}

static inline void vfd_macros_forget(struct vfd_known_macros *macros)
{
	*macros = (struct vfd_known_macros){ .used = VFD_UNSET };
}

/* A screen of which nothing is known. */
void vfd_screen_init(struct vfd_screen *screen, const struct vfd_model *model);
/*
 * The screen of a module fresh from reset, before any macro 0. What the EEPROM and CG RAM hold
 * stays unknown, and so does a 7806's lcd-display, whose cursor depends on the port in use.
 */
void vfd_screen_power_up(struct vfd_screen *screen, const struct vfd_model *model);
/* As an assignment, but for the unused characters. */
void vfd_screen_copy(struct vfd_screen *copy, const struct vfd_screen *screen);
size_t vfd_screen_size(const struct vfd_screen *screen);
/* Whether it can be worked with, having come from a file. */
bool vfd_screen_is_valid(const struct vfd_screen *screen, const struct vfd_model *model);
/* From here on every dot is stale, and the module's modes are not believed. */
void vfd_screen_expire(struct vfd_screen *screen, const struct vfd_model *model);
/* Whether nothing at all is known of the glass. */
bool vfd_screen_is_unknown(const struct vfd_screen *screen);
/* Whether every dot of the area is known; is plain; is plain and dark. */
bool vfd_screen_is_known(const struct vfd_screen *screen, struct vfd_rect area);
bool vfd_screen_is_plain(const struct vfd_screen *screen, struct vfd_rect area);
bool vfd_screen_is_dark(const struct vfd_screen *screen, struct vfd_rect area);

/* Draws those of the dots that lie within the mask into column x. */
void vfd_screen_draw(struct vfd_screen *screen, int x, uint64_t dots, uint64_t mask,
		     enum vfd_pen pen);
/* With a pen other than VFD_PEN_SET, all of its cell must be plain. */
void vfd_screen_add_character(struct vfd_screen *screen, const struct vfd_rom_character *character,
			      enum vfd_pen pen);
/* The area must not cut a character's cell: see vfd_screen_widen(). */
void vfd_screen_forget_area(struct vfd_screen *screen, struct vfd_rect area);
/* For a command that may have written any dot. */
void vfd_screen_draw_unknown(struct vfd_screen *screen);
/* Grows an area until it cuts no character's cell. */
struct vfd_rect vfd_screen_widen(const struct vfd_screen *screen, struct vfd_rect area);
/* Drops the characters of which nothing shows. */
void vfd_screen_prune(struct vfd_screen *screen);
/* The box of that character without its spacing, as far as it lies on the screen. */
struct vfd_rect vfd_screen_glyph_box(const struct vfd_screen *screen, int index);
/* The dots that show that character, a word for each column of its glyph. */
void vfd_screen_visible(const struct vfd_screen *screen, int index, uint64_t *columns);

static inline struct vfd_rect vfd_screen_area(const struct vfd_screen *screen)
{
	return vfd_bitmap_area(&screen->lit);
}

static inline enum vfd_pen vfd_screen_pen(const struct vfd_screen *screen)
{
	return (enum vfd_pen)(screen->modes.write_mode & VFD_MODE_PEN);
}

static inline uint64_t vfd_screen_plain(const struct vfd_screen *screen, int x)
{
	return screen->known.column[x] & ~screen->in_glyph.column[x];
}

/* The glyph with the spacing after it: all that writing the character overwrites. */
static inline struct vfd_rect vfd_character_cell(const struct vfd_rom_character *character)
{
	const int height = vfd_font_size((enum vfd_font)character->font).height;

	return vfd_rect_at(character->x, character->y - height,
			   character->width + character->spacing, height);
}

#endif
