/* Any bytes through the simulator, the lint and the macro reader; and round the listing. */
#include "fuzz.h"
#include "listing/assembler.h"
#include "listing/lint.h"
#include "listing/listing.h"
#include "macro/macro.h"
#include "sim/sim.h"

static struct vfd_assembler assembler;

static void count_finding(const struct vfd_finding *finding, void *context)
{
	/* --json prints messages as they are. */
	assert(finding->offset < UINT32_MAX && !strpbrk(finding->message, "\"\\\n") && !context);
}

static void take(const struct vfd_record *record, void *context)
{
	static char text[VFD_LISTING_MAX];

	vfd_lint_record(record, context);
	vfd_listing_write_json(record, text);
	vfd_listing_write(record, (struct vfd_listing_style){ .colour = true }, text);

	const char *end = vfd_listing_write(record, (struct vfd_listing_style){ 0 }, text);

	for (const char *line = text; line < end; line = strchr(line, '\n') + 1) {
		const bool ok = vfd_assembler_line(&assembler, line, NULL);

		assert(ok);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct vfd_macro_set macros;
	static struct vfd_sim sim;
	struct vfd_lint lint = { .report = count_finding };
	struct vfd_parser parser;
	struct vfd_stream stream;
	struct vfd_bitmap view;

	if (size-- < 2)
		return 0;

	const struct vfd_model *model = fuzz_model(*data++);

	vfd_sim_init(&sim, model);
	sim.on_parallel_bus = size % 2;
	vfd_sim_feed(&sim, data, size);
	vfd_sim_view(&sim, &view);

	vfd_stream_init(&stream, model);
	vfd_assembler_init(&assembler, &stream);
	vfd_parser_init(&parser, model, take, &lint);
	vfd_parser_feed(&parser, data, size);
	vfd_parser_finish(&parser, NULL);
	vfd_lint_finish(&lint, model);

	const bool whole = vfd_assembler_finish(&assembler, NULL);

	assert(whole && stream.size == size && memcmp(stream.data, data, size) == 0);
	vfd_assembler_release(&assembler);
	vfd_stream_release(&stream);

	memset(&macros, 0, sizeof(macros));
	macros.model = model;
	if (vfd_model_has(model, VFD_OP_MACRO_DEFINE) &&
	    vfd_macro_read(&macros, 0, data, size, NULL) && vfd_macro_fit(&macros, true, NULL))
		assert(macros.slot[0].size <= VFD_MACRO_MAX &&
		       vfd_macro_total(&macros) <= VFD_MACRO_SPACE);
	return 0;
}
