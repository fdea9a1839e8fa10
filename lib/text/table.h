/* The columns of a table, fitted to its cells and to its area. */
#ifndef VFD_TABLE_H
#define VFD_TABLE_H

#include "text/measure.h"

struct vfd_column {
	enum vfd_align align;
	int x, width;
	int overhang; /* the dots at its right that are only spacing, in every cell */
};

struct vfd_table {
	int count;
	struct vfd_column column[VFD_TABLE_COLUMNS];
};

/* To the rows that start from start to end - 1. */
void vfd_table_fit(struct vfd_table *table, const struct vfd_measured *measured,
		   const struct vfd_style *style, size_t start, size_t end);
/* Whether it has no tab, and so belongs to no column of several. */
bool vfd_row_is_heading(const struct vfd_measured *measured, const struct vfd_style *style,
			struct vfd_span row);
/* The cell that starts at *next, cut to its column. *next moves on to the following one. */
struct vfd_span vfd_next_cell(const struct vfd_measured *measured, const struct vfd_column *column,
			      size_t *next);

#endif
