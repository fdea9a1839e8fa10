/* What is supported, and what is plugged in. */
#include <glob.h>

#include "common/tool.h"
#include "ctl/ctl.h"
#include "link/tty.h"
#include "text/font.h"

int ctl_list_models(void)
{
	const struct vfd_model *model;

	for (size_t i = 0; (model = vfd_model_at(i)); i++) {
		const char *joint = " ";

		printf("%-17s %s %dx%d", model->name, model->family->name, model->width,
		       model->height);
		for (int font = 0; VFD_FONT_WORDS[font]; font++) {
			if (vfd_model_has_font(model, (enum vfd_font)font))
				printf("%s%s", joint, VFD_FONT_WORDS[font]);
			joint = ",";
		}
		putchar('\n');
	}
	return tool_finish(VFD_OK);
}

static void print_port(const char *path, const char *description)
{
	printf("%-16s %s\n", path, description);
}

/* Returns how many there are. */
static size_t list_nodes(const char *pattern, const char *description)
{
	glob_t found = { 0 };
	const size_t count = glob(pattern, 0, NULL, &found) == 0 ? found.gl_pathc : 0;

	for (size_t i = 0; i < count; i++)
		print_port(found.gl_pathv[i], description);
	globfree(&found);
	return count;
}

int ctl_list_ports(void)
{
	size_t count = vfd_tty_list(print_port);

	count += list_nodes("/dev/serial/by-id/*", "serial port, by a name that lasts");
	count += list_nodes("/dev/spidev*", "SPI");
	count += list_nodes("/dev/gpiochip*", "GPIO lines");
	if (!count)
		warn("found no serial port, spidev or GPIO chip");
	return tool_finish(VFD_OK);
}
