/* Finds the serial setting of a module, by questions that do no harm at any other. */
#ifndef PROBE_H
#define PROBE_H

#include "proto/model.h"

/* The line is idle for at least this long, which is more than a byte at the lowest speed. */
#define PROBE_GAP (15 * VFD_MS)
/* From the start of one byte to the start of the next, which is how a link counts. */
#define PROBE_PAUSE (PROBE_GAP + 10 * VFD_MS)

enum { PROBE_MOST_REPLIES = 8 };

struct probe_setting {
	int baud;
	bool parity;
};

struct probe_question {
	const char *bytes;
	bool spaced;    /* with PROBE_GAP after each byte */
	size_t replies; /* how many are worth waiting for */
};

struct probe_replies {
	uint8_t byte[PROBE_MOST_REPLIES];
	size_t count;
};

struct probe_port {
	/* Returns false if the port lacks that setting. */
	bool (*set)(void *context, struct probe_setting setting);
	struct probe_replies (*ask)(void *context, const struct probe_question *question);
	void *context;
};

/* From worst to best. */
enum probe_outcome { PROBE_SILENCE, PROBE_NOISE, PROBE_ECHO, PROBE_FOUND };

struct probe_result {
	enum probe_outcome outcome;
	struct probe_setting setting;
	bool hex_mode;
};

struct probe_result probe_search(const struct vfd_model *model, const struct probe_port *port);

#endif
