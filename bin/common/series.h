/* The values of a bar, a graph or a chart, from an operand or from a feed of any length. */
#ifndef SERIES_H
#define SERIES_H

#include "common/input.h"

enum series_kind { SERIES_BAR, SERIES_GRAPH, SERIES_CHART };

/* Starts zeroed but for its first two fields. It keeps at least the last VFD_MAX_WIDTH values. */
struct series {
	enum series_kind kind;
	int columns; /* of its area */
	size_t count;
	double value[2 * VFD_MAX_WIDTH];
};

/* The values at the bottom and at the top of an area. */
struct range {
	double low, high;
	bool low_is_auto, high_is_auto;
};

/* Failures end the tool. */
void series_from_operand(struct series *series, const char *text);
/* All of standard input. */
void series_read(struct series *series);
/* Takes a feed's next line, which moves a graph on and replaces the others. False at its end. */
bool series_follow(struct series *series, struct input *input);

/* The last values, for which there are columns. */
const double *series_shown(const struct series *series, size_t *count);
/* Sets the ends that are auto to fit those values. Its high is then above its low. */
struct range series_fit(const struct series *series, struct range range);

#endif
