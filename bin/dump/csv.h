/* A logic analyser's table: the bytes that Saleae Logic has decoded, or any analyser's levels. */
#ifndef CSV_H
#define CSV_H

#include "base/value.h"

struct dump;

enum { CSV_COLUMNS = 64, CSV_HEADER_MAX = 2048, CSV_NONE = -1 };

struct csv_row {
	int count;
	char *field[CSV_COLUMNS];
};

/* Starts zeroed. */
struct csv_state {
	enum { CSV_START, CSV_AFTER_HEADER, CSV_BYTES, CSV_LEVELS } layout;
	char separator;
	char header[CSV_HEADER_MAX];
	char channel_names[CSV_HEADER_MAX]; /* from sigrok's comment */
	int time_column;

	int value_column, name_column, error_columns[2];
	enum { CSV_UNKNOWN, CSV_CHARACTERS, CSV_DECIMAL, CSV_BARE_HEX } style;

	double sample_rate, time_unit, last_time;
	uint64_t rows;
};

/* csv.c */
bool csv_line(struct dump *dump, char *line, struct vfd_error *error);

/* csv-row.c */
/* Splits in place, and takes off quotes. Fails if a quote stays open. */
bool csv_split(char *line, char separator, struct csv_row *row);
int csv_find_column(const struct csv_row *header, const char *const *names);

/* saleae.c. The first says whether the table is one of decoded bytes. */
bool saleae_begin(struct dump *dump, const struct csv_row *header, const struct csv_row *first);
bool saleae_row(struct dump *dump, const struct csv_row *row, double time, struct vfd_error *error);

#endif
