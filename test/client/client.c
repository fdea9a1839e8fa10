/* client MODEL DEVICE CALL...: makes the library's link calls, as library.bats asks. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vfdproto.h>

static struct vfd_macro_body read_file(const char *path)
{
	static uint8_t bytes[4096];
	FILE *file = fopen(path, "rb");

	if (!file)
		err(9, "%s", path);

	const struct vfd_macro_body body = { bytes, fread(bytes, 1, sizeof(bytes), file) };

	fclose(file);
	return body;
}

static bool call(struct vfd_link *link, const char *name, const char *operand,
		 struct vfd_error *error)
{
	int key;

	if (strcmp(name, "key") == 0)
		return vfd_link_read_key(link, (int)strtol(operand, NULL, 10), &key, error) &&
		       printf("%d\n", key) > 0;

	const struct vfd_macro_body macros[VFD_MACRO_SLOTS] = { read_file(operand) };

	if (strcmp(name, "flash") == 0)
		return vfd_link_flash(link, macros, VFD_FLASH_LOCK | VFD_FLASH_SPILL, error);
	return (strcmp(name, "show") == 0 ? vfd_link_show : vfd_link_send)(link, macros->bytes,
									   macros->size, error);
}

int main(int argc, char **argv)
{
	struct vfd_error error;
	struct vfd_link *link = vfd_link_open(vfd_model_find(argv[1], NULL), argv[2], &error);
	bool ok = link != NULL;

	for (int i = 3; ok && i + 1 < argc; i += 2)
		ok = call(link, argv[i], argv[i + 1], &error);
	vfd_link_close(link);
	if (!ok)
		errx((int)error.status, "%s", error.message);
	return 0;
}
