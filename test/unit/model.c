#include "unit.h"

enum { MODELS_IN_1_0 = 8, MODELS_IN_1_1 = 22 };

/* What a release with that many models made of a name: a whole name, or a part of just one. */
static const struct vfd_model *chosen_among(size_t count, const char *name)
{
	const struct vfd_model *found = NULL;
	int matches = 0;

	for (size_t i = 0; i < count; i++) {
		if (strcmp(vfd_model_at(i)->name, name) == 0)
			return vfd_model_at(i);
		if (strstr(vfd_model_at(i)->name, name)) {
			found = vfd_model_at(i);
			matches++;
		}
	}
	return matches == 1 ? found : NULL;
}

TEST(every_part_of_a_name_that_chose_a_model_still_does)
{
	const struct vfd_model *model;
	int checked = 0;

	EACH_MODEL (model) {
		for (const char *start = model->name; *start; start++) {
			for (int size = 1; size <= (int)strlen(start); size++) {
				char name[64];

				snprintf(name, sizeof(name), "%.*s", size, start);

				const struct vfd_model *was = chosen_among(MODELS_IN_1_0, name);

				if (!was)
					was = chosen_among(MODELS_IN_1_1, name);
				CHECK(!was || vfd_model_find(name, NULL) == was, "%s", name);
				checked += was != NULL;
			}
		}
	}
	EXPECT(checked > 1000);
}

/* Readers of a listing walk the fields unchecked, and keep a flag for each. */
TEST(every_command_has_a_list_of_fields_that_is_short_enough)
{
	for (size_t i = 0; vfd_model_at(i); i++) {
		for (int op = 0; op < VFD_OP_COUNT; op++) {
			const struct vfd_spec *spec =
				vfd_model_spec(vfd_model_at(i), (enum vfd_op)op);
			int count = 0;

			while (spec->fields && spec->fields[count].name)
				count++;
			CHECK(!spec->name || (spec->fields && count <= VFD_MAX_FIELDS), "%s",
			      spec->name);
		}
	}
}
