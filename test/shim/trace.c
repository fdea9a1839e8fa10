/* What a logic analyser on the board would see, during one run, as a VCD. */
#include "shim.h"

static FILE *file;
static unsigned traced, shown;

void trace_open(const char *path)
{
	const bool has_rs = module.sim.model->family->has_rs;
	const char *names[TRACE_LINES] = { has_rs ? "RS" : NULL,
					   module.i80 ? "WR" : "E",
					   module.i80 ? "RD" : "RW",
					   [8] = "D0",
					   "D1",
					   "D2",
					   "D3",
					   "D4",
					   "D5",
					   "D6",
					   "D7",
					   "SCK",
					   "MOSI",
					   "CS" };

	file = fopen(path, "ae");
	traced = board_has("trace-spi") ? TRACE_SCK | TRACE_MOSI | TRACE_CS
					: PIN_DATA | PIN_STROBE | PIN_READ | (has_rs ? PIN_RS : 0);
	shown = 0;
	if (ftell(file))
		return;
	fputs("$timescale 1 ns $end\n", file);
	for (int line = 0; line < TRACE_LINES; line++)
		if (traced >> line & 1)
			fprintf(file, "$var wire 1 %c %s $end\n", 'a' + line, names[line]);
	fputs("$enddefinitions $end\n", file);
}

void trace_levels(unsigned levels, int64_t time)
{
	static unsigned before;

	if (!file)
		return;
	fprintf(file, "#%lld\n", (long long)time);
	for (int line = 0; line < TRACE_LINES; line++)
		if ((traced & (~shown | (levels ^ before))) >> line & 1)
			fprintf(file, "%u%c\n", levels >> line & 1, 'a' + line);
	before = levels;
	shown = traced;
}

void trace_close(void)
{
	if (file)
		fclose(file);
	file = NULL;
}
