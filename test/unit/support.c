#include "listing/lint.h"
#include "unit.h"

struct vfd_rect random_area(const struct vfd_model *model)
{
	const int x = random_between(0, model->width - 1), y = random_between(0, model->height - 1);

	if (random_between(0, 3) == 0)
		return vfd_model_screen(model);
	return (struct vfd_rect){ x, y, random_between(x, model->width - 1),
				  random_between(y, model->height - 1) };
}

void scribble(struct vfd_bitmap *bitmap)
{
	const int kind = random_between(0, 3), density = random_between(1, 60);

	for (int n = random_between(1, kind ? 12 : 2); n; n--) {
		const int x = random_between(-4, bitmap->width - 1),
			  y = random_between(-4, bitmap->height - 1);
		const struct vfd_rect area = vfd_rect_at(
			x, y, random_between(1, kind == 1 ? 3 : 120), random_between(1, 30));

		if (kind)
			vfd_bitmap_paint(bitmap, (enum vfd_paint)random_between(0, 4), area);
		for (int dot = 0; !kind && dot < vfd_rect_width(area) * vfd_rect_height(area);
		     dot++)
			if (random_between(1, 100) <= density)
				vfd_bitmap_paint(bitmap, VFD_PAINT_INVERT,
						 vfd_rect_at(x + dot % vfd_rect_width(area),
							     y + dot / vfd_rect_width(area), 1, 1));
	}
}

void random_stream(uint8_t *bytes, size_t size)
{
	static const char *const pieces[] = {
		"\x0F",
		"\x0F\xF0",
		"\x0F\xF1",
		"\x0F\xF2",
		"\x0F\xF4",
		"\x0F\xF8",
		"\x0F\x30",
		"v",
		"h",
		"F",
		"c",
		"\x1B",
		"\x1B\x42",
		"\x1B\x48",
		"\x1B\x01",
		"\x18\x03",
		"\x1F",
		"\x1A\x80",
		"`",
		"``",
		"`1B",
		"`0a",
		"`10`3F`01",
		"\"",
		"\\",
		"#",
		"\x1B\x02\x09",
		"\x0F\xF1\x01\x01\x7F\x1Fv",
		"\x1F\x01\x01\x7F\x1F",
	};

	for (size_t i = 0; i < size;) {
		const int kind = random_between(0, 3);

		if (kind)
			bytes[i++] = (uint8_t)random_between(0, kind == 1 ? 255 : 20);
		else
			for (const char *c = pieces[random_between(0, VFD_COUNT(pieces) - 1)];
			     *c && i < size; c++)
				bytes[i++] = (uint8_t)*c;
	}
}

void run_watched(struct vfd_sim *sim, const struct vfd_stream *stream, struct vfd_rect area,
		 bool steady)
{
	uint64_t changed[VFD_MAX_WIDTH] = { 0 };
	struct vfd_bitmap before = sim->glass;

	CHECK(stream->error.status == VFD_OK, "%s", stream->error.message);
	for (size_t i = 0; i < stream->size; i++) {
		vfd_sim_push(sim, stream->data[i]);
		for (int x = 0; vfd_scanner_at_rest(&sim->scanner) && x < sim->model->width; x++) {
			const uint64_t now = before.column[x] ^ sim->glass.column[x];
			const uint64_t allowed =
				x >= area.x1 && x <= area.x2 ? vfd_rows(area.y1, area.y2) : 0;

			CHECK(!(now & ~allowed), "%s: byte %zu changes column %d outside the area",
			      sim->model->name, i, x);
			CHECK(!steady || !(now & changed[x]),
			      "%s: byte %zu changes column %d twice", sim->model->name, i, x);
			changed[x] |= now;
			before.column[x] = sim->glass.column[x];
		}
	}
	EXPECT(vfd_scanner_at_rest(&sim->scanner));
}

static void refuse(const struct vfd_finding *finding, void *context)
{
	(void)context;
	CHECK(false, "finding at %llu: %s", (unsigned long long)finding->offset, finding->message);
}

void expect_clean(const struct vfd_stream *stream)
{
	struct vfd_lint lint = { .report = refuse };
	struct vfd_parser parser;

	vfd_parser_init(&parser, stream->model, vfd_lint_record, &lint);
	vfd_parser_feed(&parser, stream->data, stream->size);
	vfd_parser_finish(&parser, NULL);
	vfd_lint_finish(&lint, stream->model);
}
