/* Device specs that a program may be handed, and must refuse before it opens anything. */
#include "link/device.h"
#include "unit.h"

static void expect_refusal(const char *model_name, const char *spec, const char *cause)
{
	const struct vfd_model *model = vfd_model_find(model_name, NULL);
	struct vfd_error error = { VFD_OK, "" };

	CHECK(!vfd_link_open(model, spec, &error), "%.60s is taken", spec);
	CHECK(error.status == VFD_BAD_USAGE && strstr(error.message, cause), "%.60s: %s", spec,
	      error.message);
	EXPECT(!vfd_link_open(model, spec, NULL));
}

TEST(a_bad_device_spec_is_refused_with_its_cause)
{
	static const struct {
		const char *model, *spec, *cause;
	} cases[] = {
		{ "180x32", "", "is not a device spec" },
		{ "180x32", ",baud=9600", "is not a device spec" },
		{ "180x32", "none,baud", "baud needs one value" },
		{ "180x32", "none,timeout=0s", "at least 1ms" },
		{ "180x32", "none,refresh=soon", ", or off" },
		{ "180x32", "none,busy=", "use CHIP:LINE, or a line's name" },
		{ "180x32", "none,busy=:4", "is not a GPIO line" },
		{ "180x32", "none,reset=gpiochip99:", "is not a GPIO line" },
		{ "180x32", "none,reset=gpiochip99:-1", "reset" },
		{ "180x32", "none,busy-level=low", "busy-level needs busy=" },
		{ "180x32", "./none,data=1:2:3:4:5:6:7:8", "unknown key 'data': a tty link" },
		{ "180x32", "spidev9.9,busy=cts", "busy=cts needs a tty" },
		{ "180x32", "gpiochip99,e=0", "needs e= and data=" },
		{ "180x32", "gpiochip99,data=1:2:3:4:5:6:7:8", "needs e= and data=" },
		{ "180x32", "gpiochip99,e=0,data=1:2:3:4", "data has 4 lines: give 8" },
		{ "180x32", "gpiochip99,e=0,data=1:2:3:4:5:6:7:8:9", "data has 9 lines" },
		{ "180x32", "gpiochip99,e=0,data=1:2::4:5:6:7:8", "use a line's number or name" },
		{ "140x32", "gpiochip99,rs=0,e=gpiochip98:1,data=2:3:4:5", "is not a GPIO line" },
		{ "140x32", "gpiochip99,bus=i80,rs=0,data=2:3:4:5", "needs rs=, wr= and data=" },
	};

	for (size_t i = 0; i < VFD_COUNT(cases); i++)
		expect_refusal(cases[i].model, cases[i].spec, cases[i].cause);
}

/* Before, then that many x, then after. */
static const char *padded(const char *before, int count, const char *after)
{
	static char padding[VFD_SPEC_MAX], spec[2 * VFD_SPEC_MAX];

	memset(padding, 'x', sizeof(padding));
	snprintf(spec, sizeof(spec), "%s%.*s%s", before, count, padding, after);
	return spec;
}

TEST(no_part_of_a_device_spec_is_cut_to_fit)
{
	const struct vfd_model *model = vfd_model_find("180x32", NULL);
	struct vfd_device device;

	EXPECT(vfd_device_parse(&device, model, padded("", 255, ""), NULL));
	EXPECT(strlen(device.path) == 255);
	expect_refusal("180x32", padded("", 256, ""), "under 256 bytes");
	EXPECT(vfd_device_parse(&device, model, padded("none,busy=", 31, ""), NULL));
	EXPECT(strlen(device.busy.line) == 31);
	expect_refusal("180x32", padded("none,busy=", 32, ""), "is not a GPIO line");
	EXPECT(vfd_device_parse(&device, model, padded("none,busy=", 255, ":1"), NULL));
	EXPECT(strlen(device.busy.chip) == 255);
	expect_refusal("180x32", padded("none,busy=", 256, ":1"), "is not a GPIO line");
	expect_refusal("180x32", padded("none,busy=", VFD_SPEC_MAX, ""), "is not a device spec");
}

TEST(two_chips_may_each_lend_the_line_of_one_number)
{
	struct vfd_device device;

	EXPECT(vfd_device_parse(&device, vfd_model_at(0), "none,busy=a:1,reset=b:1", NULL));
	expect_refusal("180x32", "none,busy=a:1,reset=a:1", "line 1 is given twice");
}
