/* The values of a graph, from an operand or from a feed of any length. */
#ifndef SERIES_H
#define SERIES_H

#include "common/tool.h"

/* Starts zeroed. It keeps at least the last VFD_MAX_WIDTH values. */
struct series {
	size_t count;
	double value[2 * VFD_MAX_WIDTH];
};

/* Values stand between commas, semicolons or blanks. Returns how many, or fails with -1. */
int series_add(struct series *series, const char *text);
/* Until standard input ends. Failures end the tool. */
void series_read(struct series *series);

#endif
