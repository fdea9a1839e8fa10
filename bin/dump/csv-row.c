/* The fields of one line of a table. */
#include <string.h>

#include "dump/csv.h"

bool csv_split(char *line, char separator, struct csv_row *row)
{
	char *out = line;
	bool quoted = false;

	row->field[0] = out;
	row->count = 1;
	for (char *c = line; *c; c++) {
		/* Logic writes the character " as it is. */
		const bool is_character = *c == '"' && !quoted &&
					  out == row->field[row->count - 1] && c[1] == separator &&
					  !strchr(c + 1, '"');

		if (*c == '"' && quoted && c[1] == '"') {
			*out++ = *c++;
		} else if (*c == '"' && !is_character) {
			quoted = !quoted;
		} else if (*c == separator && !quoted && row->count < CSV_COLUMNS) {
			*out++ = '\0';
			row->field[row->count++] = out;
		} else {
			*out++ = *c;
		}
	}
	*out = '\0';
	for (int i = 0; i < row->count; i++)
		if (strlen(row->field[i]) > 1)
			row->field[i] += strspn(row->field[i], " ");
	return !quoted;
}

int csv_find_column(const struct csv_row *header, const char *const *names)
{
	for (; *names; names++) {
		const size_t size = strlen(*names);

		for (int i = 0; i < header->count; i++) {
			const char *name = header->field[i];

			if (strncasecmp(name, *names, size) == 0 &&
			    !name[size + strspn(name + size, " ")])
				return i;
		}
	}
	return CSV_NONE;
}
