/*
 * Inside the planner. A plan is a set of pieces, one command each, that between them cover every
 * dot that needs it. Every piece leaves its dots as they are wanted in the end, so pieces may
 * overlap and nothing flickers. Only inverts must keep apart, and go first.
 */
#ifndef VFD_PLANNER_H
#define VFD_PLANNER_H

#include "plan/plan.h"

enum vfd_form {
	/* The commands that take only corners come first. */
	VFD_FORM_FILL,
	VFD_FORM_CLEAR,
	VFD_FORM_INVERT,
	VFD_FORM_OUTLINE,
	VFD_FORM_UNOUTLINE,
	VFD_FORM_DOT,
	VFD_FORM_VERTICAL,   /* vertical bytes rightwards: one band on a K610, any on a 7806 */
	VFD_FORM_HORIZONTAL, /* K610: horizontal bytes downwards */
	VFD_FORM_SEVERAL,    /* no one command spares the dots that must stay */
};

enum { VFD_PLAN_PIECES = 320, VFD_PRICE_NEVER = 1 << 29 };

struct vfd_piece {
	struct vfd_rect box; /* every dot that the command writes */
	enum vfd_form form;
	int price;
};

struct vfd_pieces {
	int count;
	int price; /* VFD_PRICE_NEVER once it has overflowed */
	struct vfd_piece piece[VFD_PLAN_PIECES];
};

/* Dots that still need covering; none lies outside box. */
struct vfd_need {
	struct vfd_rect box;
	uint64_t column[VFD_MAX_WIDTH];
};

/* What holds of every column of a box: the rows in which each may be written in each way. */
struct vfd_allowed_rows {
	uint64_t set, clear, invert, image;
};

/* Adjacent columns with the same needed dots, which are never worth cutting apart. */
struct vfd_column_step {
	int x1, x2;
	uint64_t dots;
	struct vfd_allowed_rows own, with_gap; /* the gap is that after the step */
	int price;                             /* of the best cover from here on */
	int last;                              /* the step with which its first slice ends */
};

/* At about 90 KiB it is too large for the stack of a small thread. */
struct vfd_planner {
	const struct vfd_bitmap *want;
	struct vfd_need need;
	uint64_t may_set[VFD_MAX_WIDTH], may_clear[VFD_MAX_WIDTH];
	uint64_t may_image[VFD_MAX_WIDTH]; /* where the bytes of an image may fall */
	uint64_t may_flip[VFD_MAX_WIDTH];  /* where a needed dot may be inverted */
	bool has_holes;                    /* not all dots within bounds may be written */
	bool has_unsure;
	bool may_invert;
	bool may_go_down;
	bool has_strips; /* a K610: 18H and single dots, not F1 images */
	enum vfd_pen pen;
	struct vfd_rect bounds; /* what image bytes may touch */
	/* Microseconds of link time. */
	int data_price, image_price, area_price, dot_price, mode_price;
	long work; /* columns looked at, which bounds the search without a clock */

	/* Working room, each part for one file. */
	struct vfd_pieces best, shapes, way[2];          /* plan.c */
	struct vfd_pieces fresh, fresh_by_rows;          /* refine.c */
	struct vfd_column_step steps[VFD_MAX_WIDTH + 1]; /* cover.c */
};

/* How many vertical bytes the dots of one column take. */
static inline int vfd_bytes_to_cover(uint64_t dots)
{
	int count = 0;

	for (; dots; count++)
		dots &= ~(UINT64_C(0xFF) << vfd_top_row(dots));
	return count;
}

static inline void vfd_pieces_empty(struct vfd_pieces *pieces)
{
	pieces->count = 0;
	pieces->price = 0;
}

/* piece.c */
struct vfd_rect vfd_need_bounds(const struct vfd_need *need, struct vfd_rect within);
void vfd_need_copy(struct vfd_need *copy, const struct vfd_need *need, struct vfd_rect within);
void vfd_need_cover(struct vfd_need *need, const struct vfd_piece *piece);
/* The cheapest one command for a box, whose price is VFD_PRICE_NEVER if there is none. */
struct vfd_piece vfd_piece_choose(const struct vfd_planner *planner, struct vfd_rect box,
				  struct vfd_allowed_rows allowed);
void vfd_pieces_add(struct vfd_pieces *pieces, struct vfd_piece piece);
void vfd_pieces_copy(struct vfd_pieces *copy, const struct vfd_pieces *pieces);
/* Adds the piece for the needed dots within a box, and takes all that it covers from need. */
void vfd_pieces_take(const struct vfd_planner *planner, struct vfd_pieces *pieces,
		     struct vfd_need *need, struct vfd_rect box);

/* cover.c: each adds pieces that cover all of need, and uses it up. */
void vfd_cover_by_rows(struct vfd_planner *planner, struct vfd_need *need,
		       struct vfd_pieces *pieces);
void vfd_cover_by_columns(struct vfd_planner *planner, struct vfd_need *need,
			  struct vfd_pieces *pieces);

/*
 * rectangles.c: adds the rectangles and outlines that save more than they cost. They are weighed by
 * the image bytes that they save, or else by their dots. Where every dot must be written, no one
 * line of a frame saves a byte, though all of them together save every byte.
 */
void vfd_take_shapes(struct vfd_planner *planner, struct vfd_need *need, struct vfd_pieces *pieces,
		     bool by_dots);

/* refine.c */
void vfd_refine(struct vfd_planner *planner, struct vfd_pieces *pieces, long work);
/* Covers afresh what pieces of that form covered; the planner must no longer allow it. */
void vfd_refine_without(struct vfd_planner *planner, struct vfd_pieces *pieces, enum vfd_form form);
/* The needed dots within a box that no piece covers, the one at index aside. */
void vfd_need_left(struct vfd_planner *planner, const struct vfd_pieces *pieces, int index,
		   struct vfd_rect box, struct vfd_need *left);

/* emit.c */
void vfd_emit_pieces(struct vfd_planner *planner, struct vfd_pieces *pieces,
		     struct vfd_stream *stream);

#endif
