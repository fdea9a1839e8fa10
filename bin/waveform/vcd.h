/* A value change dump (IEEE 1364), as logic analysers and simulators write it. */
#ifndef VCD_H
#define VCD_H

#include "waveform/waveform.h"

enum { VCD_VARIABLES = 4096, VCD_CODE_MAX = 8 };

struct vcd_variable {
	uint64_t code;          /* its characters, packed */
	int16_t channel, width; /* the lowest bit's; a width of 0 has no channels */
	bool ascends;           /* as in [0:7] */
};

/* Starts zeroed. */
struct vcd {
	enum { VCD_OUTSIDE, VCD_NOTE, VCD_TIMESCALE, VCD_VAR, VCD_END_DEFINITIONS } section;
	char text[256];  /* its words, with a space after each */
	char vector[16]; /* the last bits of a value that awaits its code */
	bool has_vector, is_defined;
	double tick; /* in nanoseconds */
	int64_t time;
	int count;
	struct vcd_variable variable[VCD_VARIABLES]; /* in order of code, once all are defined */
};

bool vcd_line(struct vcd *vcd, struct waveform *wave, const char *line, struct vfd_error *error);
bool vcd_finish(struct vcd *vcd, struct waveform *wave, struct vfd_error *error);

#endif
