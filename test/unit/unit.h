/* Tests register themselves, and report in TAP. */
#ifndef UNIT_H
#define UNIT_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/sim.h"

void unit_register(const char *name, void (*run)(void));
void unit_fail(const char *file, int line, const char *format, ...) VFD_PRINTF(3);

#define TEST(name)                                                     \
	static void name(void);                                        \
	__attribute__((constructor)) static void register_##name(void) \
	{                                                              \
		unit_register(#name, name);                            \
	}                                                              \
	static void name(void)

/* A failed check ends the test. */
#define CHECK(condition, ...) ((condition) ? (void)0 : unit_fail(__FILE__, __LINE__, __VA_ARGS__))
#define EXPECT(condition) CHECK(condition, "%s", #condition)

#define EACH_MODEL(model) \
	for (size_t model##_index = 0; ((model) = vfd_model_at(model##_index)); model##_index++)

/* Seeded afresh for each test. Both ends are included. */
int random_between(int low, int high);
void random_restart(uint32_t from);
struct vfd_rect random_area(const struct vfd_model *model);
/* Adds noise, blocks, outlines or strokes. */
void scribble(struct vfd_bitmap *bitmap);
/* Bytes of which many begin or belong to commands. */
void random_stream(uint8_t *bytes, size_t size);

/* For vfd_sim's reshape: the same random shape for the same code, and a blank space. */
void reshape_at_random(struct vfd_glyph *glyph, enum vfd_font font, bool extended, uint8_t code);
/* Each adds what one run of a tool might: text, a picture or an area; or anything at all. */
void draw_without_pens(struct vfd_stream *stream);
void draw_as_a_tool(struct vfd_stream *stream);
/* Any command of the model, with no care for the modes that it needs. */
void put_random_command(struct vfd_stream *stream);

/* Runs the stream, and fails if a dot outside the area changes, or if steady, any dot twice. */
void run_watched(struct vfd_sim *sim, const struct vfd_stream *stream, struct vfd_rect area,
		 bool steady);
/* Fails on anything that vfd-decode --check would mention. */
void expect_clean(const struct vfd_stream *stream);

/* The clock that the library sees. It stands still unless something waits. */
extern int64_t fake_time;
extern void (*on_clock)(void);

#endif
