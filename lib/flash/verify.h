/*
 * Sending to a K610 in steps, each checked by the module's checksum. That shows that the bytes
 * arrived; nothing can read the EEPROM back.
 */
#ifndef VFD_VERIFY_H
#define VFD_VERIFY_H

#include "display/display.h"
#include "macro/macro.h"

enum vfd_verdict {
	VFD_VERIFIED,
	VFD_GARBLED, /* a wrong sum or none: worth another try */
	VFD_FAILED,
};

/* Starts zeroed but for the first two. */
struct vfd_verifier {
	struct vfd_display *display;
	bool keeps_cursor; /* the steps are a picture's, which a cursor move would spoil */
	bool sums_decoded; /* the module counts bytes after it has undone hex forms */
	bool heard, has_asked;
	uint64_t started_in;   /* the display's turn, since other writers spoil the sum; or 0 */
	int faults;            /* that starting got over */
	bool setting_in_doubt; /* by the sums, a garbled command was one that writes settings */
	bool stray[256];       /* what came unasked, and so must not be a sum that we wait for */
};

/* Brings the parser to rest and into hex mode, and learns how the module sums. */
enum vfd_verdict vfd_verifier_start(struct vfd_verifier *verifier, struct vfd_error *error);
/* A step is whole commands with hex forms undone, and asks for no reply. */
enum vfd_verdict vfd_verifier_step(struct vfd_verifier *verifier, const uint8_t *values,
				   size_t size, struct vfd_error *error);
/* Sends whole commands of any stream. The scanner is the caller's, and follows that stream. */
bool vfd_verifier_send(struct vfd_verifier *verifier, struct vfd_scanner *scanner, uint64_t offset,
		       const uint8_t *bytes, size_t size, struct vfd_error *error);

/* A step as it goes on the wire, with the request for its sum. */
void vfd_put_step(struct vfd_stream *stream, const uint8_t *values, size_t size);

enum { VFD_FLASH_TRIES = 3 };

struct vfd_flash {
	const struct vfd_macro_set *macros;
	bool lock;
	void (*progress)(int tries, size_t done, size_t total); /* may be NULL */
	/* Results */
	bool faults_seen;
};

/* Unlocks, erases, writes every macro and locks if asked. A failure says what state that left. */
bool vfd_flash(struct vfd_display *display, struct vfd_flash *flash, struct vfd_error *error);
/* The same as a stream: blind, or with what verifying adds, to know how long that takes. */
void vfd_put_flash(struct vfd_stream *stream, const struct vfd_flash *flash, bool verified);

#endif
